#!/usr/bin/env node
import { Console } from "node:console";
import { run } from "./program.ts";

// What a library logs must not get into the JSON on standard output.
globalThis.console = new Console(process.stderr);

process.exitCode = await run(process.argv.slice(2), process);
