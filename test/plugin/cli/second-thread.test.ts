import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadFont } from "../../../plugin/cli/fonts.ts";
import { SecondThread } from "../../../plugin/cli/second-thread.ts";
import { filesOf } from "../../../plugin/export/export-files.ts";
import { bytesOf, open, portal } from "../detail/frames.ts";
import { inRepo } from "./harness.ts";

let folder: string;
let script: URL;

// Under node_modules, where the built worker finds the libraries that it does not hold.
beforeAll(async () => {
  mkdirSync(inRepo("node_modules/.cache"), { recursive: true });
  folder = mkdtempSync(inRepo("node_modules/.cache/worker-"));
  const output = { entryFileNames: "[name].mjs", chunkFileNames: "chunk-[name].mjs" };
  const options = { outDir: folder, rolldownOptions: { output } };
  await build({ root: inRepo(""), configFile: inRepo("vite.cli.config.ts"), build: options });
  script = pathToFileURL(join(folder, "worker.mjs"));
}, 120_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const MISSING = pathToFileURL(inRepo("plugin/cli/no-such-worker.js"));

test.each([{ load: 150 }, { lineLoad: 40, wholeBeams: true }])(
  "the calculations have the same bytes from either thread, with %o",
  async (inputs) => {
    const detailing = (await open(portal())).detail(inputs);
    const there = new SecondThread(script).calculations(detailing);
    const here = await filesOf(detailing, { formats: ["calc"], loadFont });
    const printed = (files) => files.map(({ name, chunks }) => [name, bytesOf(chunks).toString("base64")]);
    expect(printed(await there)).toEqual(printed(here));
    expect(await new SecondThread(MISSING).calculations(detailing)).toBeUndefined();
  },
);
