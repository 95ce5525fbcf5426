import { describe, expect, test } from "vitest";
import { barPoints } from "../../../geometry/bar/bar.ts";
import { readLoadsTable } from "../../../plugin/input/loads/read-loads.ts";
import { frameOf } from "../span/beams.ts";
import { applyEveryRemedy } from "./apply-remedies.ts";
import { endOf, open, portal, utf8 } from "./frames.ts";

const GIRDER = { web: 450, height: 750, length: 7000, carried: [3500] };
const remediesOf = ({ findings }) => findings.flatMap(({ remedies = [] }) => remedies);
const passes = ({ status }) => status === "ok" || status === "warning";

describe("a box in a girder of a harsher class than the beam that it carries", () => {
  // EC2 Table 4.4N for C45/55, which is class S3, and 10 mm for deviation.
  test.each([
    ["XC1", 30],
    ["XC4", 35],
    ["XD1", 40],
    ["XD3", 50],
  ])("has the cover of %s round its hangers, or fails", async (exposure, cover) => {
    const settings = { ends: [{ tag: "B1", exposure }] };
    const end = endOf((await open(frameOf(GIRDER))).detail({ load: 150, settings, remedies: false }), "S0");
    const { cage } = end.cages[1].placed;
    const hangers = cage.parts.filter(({ role }) => role.name === "Hanger");
    const covers = hangers.flatMap(({ bar }) =>
      barPoints(bar, 0.1).map(([, y, z]) => Math.min(GIRDER.web / 2 - Math.abs(y), -z) - bar.diameter / 2),
    );
    expect(cage.concrete.cover).toBe(cover);
    expect(passes(end) && Math.min(...covers) < cover - 0.5).toBe(false);
    if (cover <= 35) expect(passes(end)).toBe(true);
  });

  test("is offered no cover under the girder's", async () => {
    const detailer = await open(frameOf(GIRDER));
    const inputs = { load: 150, settings: { cover: 65, ends: [{ tag: "B1", exposure: "XC4" }] } };
    const covers = remediesOf(endOf(detailer.detail(inputs), "S0")).filter(({ kind }) => kind === "cover");
    expect(covers).toMatchObject([{ value: 35, text: "a cover of 35 mm in the beam and the supporting beam" }]);
    expect(applyEveryRemedy(detailer, inputs).faults).toEqual([]);
  });
});

test("no beam is made so deep that it comes to rest on its girder's ledge", async () => {
  const frame = frameOf({ ...GIRDER, web: 350, height: 700, shape: "inverted T" });
  const [girder, carried] = frame.beams;
  const detailer = await open({ ...frame, beams: [girder, { ...carried, section: { width: 300, height: 420 } }] });
  const { remedies, faults } = applyEveryRemedy(detailer, { lineLoad: 120, settings: { concrete: "C40/50" } });
  expect(remedies.length).toBeGreaterThan(0);
  expect(faults).toEqual([]);
});

test("an end with a reaction and a line load is offered a share of both, and no reaction under the line load's", async () => {
  const rows = "Tag,End,Load (kN),Line load (kN/m),Unit\nB1,start,260,,BSF225\nB1,,,84,\n";
  const table = await readLoadsTable(utf8(rows), "loads.csv");
  const end = endOf((await open(portal())).detail({ table }), "B1");
  expect(remediesOf(end).map(({ kind }) => kind)).toEqual(["unit", "loadShare"]);
});

test("a remedy for an end says so where the whole beam's span then fails", async () => {
  const detailer = await open(portal({ section: { width: 300, height: 380 } }, 9000));
  const end = endOf(detailer.detail({ lineLoad: 50, wholeBeams: true }), "B1");
  const deeper = remediesOf(end).find(({ kind }) => kind === "beam");
  expect(deeper.text).toContain("but the span then fails");
  const after = (await open(portal({ section: deeper.value }, 9000))).detail({
    lineLoad: 50,
    wholeBeams: true,
    remedies: false,
  });
  expect([after.ends.every(passes), after.pieces[0].status]).toEqual([true, "failed"]);
});
