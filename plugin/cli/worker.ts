// The command's second thread. It writes the calculations of the one detailing that it is sent.
import { once } from "node:events";
import { type MessagePort, workerData } from "node:worker_threads";
import "../export/calculations/pdf.ts";
import { filesOf } from "../export/export-files.ts";
import { loadFont } from "./fonts.ts";

const port: MessagePort = workerData;
const [detailing] = await once(port, "message");
const files = await filesOf(detailing, { formats: ["calc"], loadFont });
port.postMessage(files.map((file) => ({ ...file, chunks: [...file.chunks] })));
