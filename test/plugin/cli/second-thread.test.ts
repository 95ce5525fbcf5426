import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { byBeam } from "../../../geometry/pieces/outcome.ts";
import { loadFont } from "../../../plugin/cli/fonts.ts";
import { RemedySearch } from "../../../plugin/cli/remedy-search.ts";
import { calculationsFrom, SecondThread } from "../../../plugin/cli/second-thread.ts";
import type { Answer } from "../../../plugin/cli/worker.ts";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { filesOf } from "../../../plugin/export/export-files.ts";
import { frameIfc } from "../../../samples/frame-ifc.ts";
import { between, squareColumn } from "../../../samples/layout.ts";
import { bytesOf, LEVEL, open, portal } from "../detail/frames.ts";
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

/** Beams that are all too low, each by another amount, and short ones whose two cages meet. */
async function failing(solver?: RemedySearch) {
  const bays = Array.from({ length: 14 }, (_, i) => {
    const columns = [0, i < 12 ? 6000 : 2000].map((x) => squareColumn(`C${i}-${x}`, [x, 3000 * i], 400, LEVEL));
    const section = { width: 300 + 50 * (i % 2), height: i < 12 ? 240 + 10 * i : 380 };
    return { columns, beam: { tag: `B${i}`, section, ...between(columns[0]!, columns[1]!, LEVEL) } };
  });
  const frame = { columns: bays.flatMap(({ columns }) => columns), beams: bays.map(({ beam }) => beam) };
  const detailer = await openModel(Buffer.from(frameIfc(frame)), { solver });
  detailer.detail({ load: 200, deferRemedies: true });
  return detailer;
}

test("remedies are the same from either thread, in either order, and come even if the thread never starts", async () => {
  const [broken, working] = [new RemedySearch(MISSING), new RemedySearch(script)];
  const alone = broken.finish(await failing(broken));
  expect([...alone.values()].filter((remedy) => remedy?.remedies?.length).length).toBeGreaterThan(12);

  const thread = new SecondThread(script, "remedies");
  for (const question of [...alone.keys()].entries()) thread.send(question);
  const answers: Answer[] = [];
  await expect.poll(() => answers.push(...thread.answers<Answer>()), { timeout: 100_000 }).toBe(alone.size);
  thread.stop();
  expect(answers.sort(([a], [b]) => a - b)).toEqual([...[...alone.values()].entries()]);

  const detailer = await failing(working);
  const found = working.finish(detailer);
  const requests = [...detailer.remedyRequests().keys()].sort(byBeam);
  expect(requests.map((request) => found.get(request))).toEqual([...alone.values()]);
}, 120_000);

test.each([{ load: 150 }, { lineLoad: 40, wholeBeams: true }])(
  "the calculations have the same bytes from either thread, with %o",
  async (inputs) => {
    const detailing = (await open(portal())).detail(inputs);
    const there = calculationsFrom(new SecondThread(script, "calculations"), detailing);
    const here = await filesOf(detailing, { formats: ["calc"], loadFont });
    const printed = (files) => files.map(({ name, chunks }) => [name, bytesOf(chunks).toString("base64")]);
    expect(printed(await there)).toEqual(printed(here));
    expect(await calculationsFrom(new SecondThread(MISSING, "calculations"), detailing)).toBeUndefined();
  },
);
