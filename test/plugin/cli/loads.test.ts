import { spawnSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { written } from "../input/programs.ts";
import { FRAME, inRepo, saddlebar, scratchFolder } from "./harness.ts";

function saved(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

async function endsOf(tag, ...args) {
  const { ends } = JSON.parse((await saddlebar("inspect", FRAME, "--json", ...args)).stdout);
  return ends.filter(({ beam }) => tag.test(beam.tag));
}

test("inspect counts the ready ends that have no load", async () => {
  const said = async (...args: string[]) => (await saddlebar("inspect", FRAME, ...args)).stdout.split("\n")[1];
  expect(await said()).toMatch(/^24 of the 24 ready ends have no load/);
  expect(await said("--loads", saved("loads.csv", "Tag,Load\nA1-B1,200"))).toMatch(/^22 of the 24 ready ends/);
  expect(await said("--load", "100")).toBe("");
});

test("--loads may be repeated", async () => {
  const files = ["A1-B1,200", "B1-C1,280"].flatMap((row) => ["--loads", saved("loads.csv", `Tag,Load\n${row}`)]);
  expect((await endsOf(/A1-B1|B1-C1/, ...files)).map(({ load }) => load.value)).toEqual([200, 200, 280, 280]);
});

test("the summary says how a table was read", async () => {
  const cases = { ULS1: [200, 260], Dead: [100, 130] };
  const table = written(
    "STAAD.Pro end forces",
    [
      { name: "A1-B1", cases },
      { name: "Z9", cases },
    ],
    "kip",
  );
  const settings = saved(
    "settings.json",
    '{"loads":{"directions":"Agree"},"ends":[{"tag":"A1-B1","end":"START","unit":"BSF300"}]}',
  );
  const { stdout } = await saddlebar("inspect", FRAME, "--loads", saved("forces.csv", table), "--settings", settings);
  expect(stdout.replace(/ +/g, " ")).toContain(
    [
      "How forces.csv was read:",
      "Layout: STAAD.Pro end forces",
      'Columns: member "Beam", node "Node", case "L/C", shear "Fy kip", moment "Mz kipm"',
      "Units: kip",
      "Cases used: ULS1",
      "Cases left out: Dead",
      "Rows: 4 matched, 4 not",
      "Loads: 200 to 260 kN, at 2 ends",
    ].join("\n "),
  );
});

test("a horizontal force in the table warns at its end", async () => {
  const ends = await endsOf(/A1-B1/, "--loads", saved("loads.csv", "Tag,End,H_Ed,V_Ed\nA1-B1,start,120,200"));
  expect(ends.map(({ findings }) => findings.map(({ code }) => code))).toEqual([["horizontal-load"], []]);
});

test("options are read as cells are", async () => {
  for (const [option, text] of [
    ["--load", "1.200"],
    ["--load", "1,200"],
    ["--line-load", "1.200"],
  ]) {
    expect(await saddlebar("inspect", FRAME, option, text)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("may mean 1.2 or 1200"),
    });
  }
  expect((await endsOf(/A1-B1/, "--load", "45kip"))[0].load.value).toBeCloseTo(200.17, 2);
});

test.each([
  ["--loads", "50 MB"],
  ["--settings", "20 MB"],
])("a file of 1.5 GB for %s is refused by its size", async (option, limit) => {
  const path = saved("huge", "");
  truncateSync(path, 1.5e9);
  const before = process.resourceUsage().maxRSS;
  expect(await saddlebar("inspect", FRAME, option, path)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(limit),
  });
  expect(process.resourceUsage().maxRSS - before).toBeLessThan(500_000);
});

test.runIf(process.platform === "linux")("a cap on address space is named as the cause", () => {
  const script = `import { capMessage } from "./plugin/cli/address-space.ts";
    console.log(capMessage(new Error("other")), capMessage(new RangeError("WebAssembly.instantiate(): Out of memory")));`;
  const command = 'ulimit -v 104857600 && exec "$0" --import tsx --input-type=module -e "$1"';
  const { stdout } = spawnSync("sh", ["-c", command, process.execPath, script], { cwd: inRepo(""), encoding: "utf8" });
  expect(stdout).toMatch(/^undefined This process may use only 102400 MB of address space/);
});
