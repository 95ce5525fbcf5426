import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { run } from "../../../plugin/cli/program.ts";
import { withProgress } from "../../../plugin/cli/progress.ts";
import { contents, FRAME, inRepo, node, saddlebar, scratchFolder } from "./harness.ts";

const JOINT = ["design", "--load", "225", "--beam", "300x450"];

function saved(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** The sample's beam A1-B1 is 300×450. The other beams get no load, which keeps a run short. */
const oneBeam = (folder, load = 200) => ["--loads", saved(folder, "loads.csv", `Tag,Load\nA1-B1,${load}\n`)];

describe("an unusable call gets one plain message and writes nothing", () => {
  test.each([
    [["detail", "nowhere.ifc"], "no such file"],
    [["detail", inRepo("samples")], "it is a folder"],
    [["detail", inRepo("package.json")], "package.json"],
    [["check", inRepo("package.json")], "IFC"],
    ...["abc", "0", "-5", "1e999", "12abc", "0x10", ""].map((load) => [["detail", FRAME, "--load", load], "above 0"]),
    [["detail", FRAME, "--annex", "SE"], "not a national annex"],
    [["detail", FRAME, "--unit", "BSF999"], "not a unit"],
    [["detail", FRAME, "--concrete", "C99"], "not a concrete class"],
    [["detail", FRAME, "--formats", "ifc,doc"], '"doc" is not a format'],
    [["detail", FRAME, "--loads", "nowhere.csv"], "the loads table nowhere.csv"],
    [["detail", FRAME, "--settings", FRAME], "line 1, column 1"],
    [["detail", FRAME, "other.ifc"], "too many arguments"],
    [["design", "--load", "225"], "--beam"],
    ...["300", "300x", "300x-450", "300x450x2"].map((beam) => [
      ["design", "--load", "9", "--beam", beam],
      "joined by an x",
    ]),
    [["design", "--load", "225", "--beam", "0.3x0.45"], "from 20"],
    [[...JOINT, "--horizontal", "40"], "needs --nib"],
    [[...JOINT, "--unit", "half-joint"], "Give --nib HxL"],
    [[...JOINT, "--unit", "BSF225", "--nib", "250x200"], "Leave out --nib for BSF225"],
  ])("%j", async (args, cause) => {
    const out = join(scratchFolder(), "out");
    const { status, stdout, stderr } = await saddlebar(...args, "--json", "--out", out);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^saddlebar: [^\n]+\n$/);
    expect(stderr).toContain(cause);
    expect(existsSync(out)).toBe(false);
  });

  test("an output folder that is a file", async () => {
    expect(await saddlebar("detail", FRAME, "--out", FRAME)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is a file"),
    });
  });
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(inRepo("package.json"), "utf8"));
  expect(await saddlebar("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

describe("detail", () => {
  test("the summary gives each failure's remedy after its own causes", async () => {
    const folder = scratchFolder();
    const loads = saved(folder, "loads.csv", "Tag,End,Load,Unit\nA1-B1,start,260,BSF225\nA2-B2,end,1500,\n");
    const { stdout } = await saddlebar("detail", FRAME, "--loads", loads, "--formats", "csv", "--out", folder);
    const failed = JSON.parse(readFileSync(join(folder, "report.json"), "utf8")).ends.filter(
      ({ status }) => status === "failed",
    );
    expect(failed).toHaveLength(2);
    for (const { findings, beam, end, place } of failed) {
      const errors = findings.filter(({ severity }) => severity === "error");
      expect(errors.at(-1).code).toBe("remedy");
      const said = errors.map(({ message }) => message).join("\n    ");
      expect(stdout).toContain(`  - ${said}\n      Beam ${beam.tag}, ${end} (${place})\n`);
    }
  });

  test("prints the report that it writes, and a second run clears away what is no longer asked for", async () => {
    const folder = scratchFolder();
    const out = join(folder, "out");
    const call = ["detail", FRAME, ...oneBeam(folder), "--out", out];
    const first = await saddlebar(...call, "--json", "--formats", "ifc,csv");
    expect(first.status).toBe(0);
    expect(first.stdout).toBe(contents(out)["report.json"]);
    expect(Object.keys(contents(out))).toEqual(expect.arrayContaining(["frame.detailed.ifc", "schedule.csv"]));

    const second = await saddlebar(...call, "--formats", "bvbs");
    expect(second.stdout).toMatch(/2 +ok +300×600 +column +BSF225 +200/);
    expect(Object.keys(contents(out))).toEqual(["report.json", "schedule-first-operation.abs", "schedule.abs"]);
    expect(second.stderr).toMatch(/schedule-first-operation.abs holds \d+ bars that schedule.abs does not/);
  });

  test("gives 1 and the reason for a failed end, and 1 where nothing is detailed", async () => {
    const folder = scratchFolder();
    const call = ["detail", FRAME, "--formats", "none", "--out", folder];
    const failed = await saddlebar(...call, ...oneBeam(folder, -40));
    expect(failed.status).toBe(1);
    expect(failed.stdout).toMatch(/Failed:\n.*row 2.*uplift.*\n.*A1-B1/);
    expect((await saddlebar(...call)).status).toBe(1);
  });

  test("on its own output does not overwrite it, and check reads that output", async () => {
    const folder = scratchFolder();
    const model = join(folder, "hall.detailed.ifc");
    copyFileSync(FRAME, model);
    await saddlebar("detail", model, ...oneBeam(folder), "--formats", "ifc", "--out", folder);
    expect(readFileSync(model).equals(readFileSync(FRAME))).toBe(true);

    const { totals } = JSON.parse(contents(folder)["report.json"]);
    const checked = await saddlebar(
      "check",
      join(folder, "hall.detailed.detailed.ifc"),
      "--json",
      "--out",
      join(folder, "c"),
    );
    expect(checked.status).toBe(0);
    expect(JSON.parse(checked.stdout).totals.bars).toBe(totals.bars);

    const thick = saved(folder, "thick.json", '{ "cover": 60 }');
    const strict = await saddlebar(
      "check",
      join(folder, "hall.detailed.detailed.ifc"),
      "--settings",
      thick,
      "--out",
      join(folder, "c"),
    );
    expect(strict.status).toBe(1);
    expect(strict.stdout).toContain("Too little cover:");
  });
});

describe("inspect", () => {
  test("writes a template that reads back, and never overwrites one that is filled in", async () => {
    const path = join(scratchFolder(), "new", "loads.csv");
    expect((await saddlebar("inspect", FRAME, "--loads-template", path)).status).toBe(0);
    expect((await saddlebar("inspect", FRAME, "--loads-template", path)).status).toBe(0);
    const filled = readFileSync(path, "utf8").replace(",start,", ",start,123");
    writeFileSync(path, filled);

    const { ends } = JSON.parse((await saddlebar("inspect", FRAME, "--loads", path, "--json")).stdout);
    expect(ends.flatMap(({ load }) => load?.value ?? [])).toEqual([123]);
    expect((await saddlebar("inspect", FRAME, "--loads-template", path)).status).toBe(2);
    expect(readFileSync(path, "utf8")).toBe(filled);
  });

  test("makes control characters in names harmless", async () => {
    const folder = scratchFolder();
    const model = saved(folder, "m.ifc", readFileSync(FRAME, "latin1").replaceAll("Level 1", "\\X\\1B[2J\\X\\0AOK"));
    const { stdout } = await saddlebar("inspect", model, ...oneBeam(folder, "many"));
    expect(stdout).toContain("\uFFFD[2J\uFFFDOK");
    expect(stdout).not.toContain("\x1B");
  });
});

describe("design", () => {
  test("prints the sheet of Memo 521's BSF225 example", async () => {
    const { status, stdout } = await saddlebar(...JOINT, "--column", "400×400");
    expect(status).toBe(0);
    expect(stdout).toMatch(/R_VO = .* = 340\.\d kN/);
    expect(stdout).toMatch(/\nOK.*BSF225 for 225 kN.*\n$/);
  });

  test("hands its options on, and writes files only with --out", async () => {
    const out = scratchFolder();
    const options = ["--unit", "bsf300", "--concrete", "c45/55", "--formats", "csv", "--out", out];
    const report = JSON.parse((await saddlebar(...JOINT, ...options, "--json")).stdout);
    expect(report).toMatchObject({ unit: "BSF300", concrete: { name: "C45/55" }, load: { value: 225 } });
    expect(readdirSync(out)).toEqual(expect.arrayContaining(["report.json", "schedule.csv"]));
  });

  test("keeps its status when the reader of its output has left", async () => {
    const stdout = new Writable({ write: (_, __, done) => done(Object.assign(new Error("write"), { code: "EPIPE" })) });
    const stderr = new PassThrough();
    expect(await run([...JOINT, "--json"], { stdout, stderr })).toBe(0);
    expect(stderr.read()).toBeNull();
  });
});

test.each([true, false])("a long run shows progress only on a terminal: %s", async (isTTY) => {
  const stderr = Object.assign(new PassThrough(), { isTTY, columns: 80 });
  await withProgress({ stderr }, async (show) => {
    const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 5000);
    show({ stage: "design", done: 1, total: 4 });
    clock.mockRestore();
  });
  expect(/Designing joints.*25%/.test(String(stderr.read()))).toBe(isTTY);
});

describe("the real process loads only the libraries that it uses", () => {
  const HEAVY = /^package:(web-ifc|jspdf|three|@thatopen|read-excel-file|write-excel-file)/gm;

  test.each([
    ["--help", () => ["--help"], []],
    ["design", () => JOINT, []],
    ["detail", (folder) => ["detail", FRAME, ...oneBeam(folder), "--formats", "ifc,csv", "--out", folder], ["web-ifc"]],
  ])("%s", async (_, argsIn, allowed) => {
    const hook = new URL("list-packages.ts", import.meta.url).href;
    const { status, stderr } = await node("--import", hook, inRepo("plugin/cli/main.ts"), ...argsIn(scratchFolder()));
    expect(status).toBe(0);
    expect(stderr).toContain("package:commander");
    expect([...stderr.matchAll(HEAVY)].map(([, name]) => name).filter((name) => !allowed.includes(name))).toEqual([]);
  });
});

test("a whole beam's sheet shows the end that fails, though that is the second", async () => {
  const beam = ["--beam", "350x550", "--column", "450x450", "--concrete", "C45/55"];
  const { status, stdout } = await saddlebar("design", ...beam, "--span", "1910", "--line-load", "420");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Result\n=+\nFAILED/);
  expect(stdout).toMatch(/Error: .*cage of the other end/);
});
