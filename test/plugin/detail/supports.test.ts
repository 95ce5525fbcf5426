import { describe, expect, it } from "vitest";
import { splittingInFreeStrut } from "../../../calc/ec2/confinement.ts";
import { checksOf } from "../../../calc/sheet.ts";
import { barPoints } from "../../../geometry/bar/bar.ts";
import { circleOutline } from "../../../geometry/solid/polygon.ts";
import { box } from "../../../geometry/solid/solid.ts";
import { survey } from "../../../geometry/survey/survey.ts";
import { designJoint } from "../../../plugin/detail/design-joint.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { loneJoint } from "../../../plugin/detail/lone-joint.ts";
import { body, sideView } from "../../geometry/survey/bodies.ts";

function resultOf({ ends: [end], cages }) {
  const errors = end.findings.filter(({ severity }) => severity === "error");
  const { calculations } = end;
  return {
    end,
    codes: errors.map(({ code }) => code),
    text: end.findings.map(({ message }) => message).join(" "),
    values: calculations[0]?.values,
    assumed: calculations.flatMap(({ assumptions }) => assumptions).join(" "),
    check: (id: string) => calculations.flatMap(checksOf).find((check) => check.id === id),
    cageIn: (place: string) => cages.map(({ cage }) => cage).find((cage) => cage.place === place),
  };
}

const joint = (inputs, settings = {}) => resultOf(designJoint({ ...inputs, settings, remedies: false }).detailing);

/** The start of a beam whose end face is at x = 0 and whose soffit is at z = 2400, with 150 kN on it. */
function restingOn(supports, beam = box([0, -150, 2400], [6000, 150, 3000]), settings = {}) {
  const far = body("far", "column", box([5700, -200, 0], [6100, 200, 2400]));
  const bodies = [body("beam", "beam", beam), far, ...supports];
  const { model } = loneJoint({ beam: { width: 300, height: 600 } }, "C35/45");
  const [like] = model.elements;
  const elements = bodies.map((each, i) => ({
    ...like,
    ...each,
    identity: { ...like.identity, globalId: each.id, expressId: i + 1 },
  }));
  const inputs = { lineLoad: 50, wholeBeams: true, remedies: false, settings };
  return resultOf(new Detailer({ ...model, elements }, survey(elements)).detail(inputs));
}

describe("the support under a bearing", () => {
  const head = (edge: number, top = 2390) => body("head", "column", box([edge - 400, -200, 0], [edge, 200, top]));
  const pad = (from: number, to: number, bottom = 2390) => ({
    ...body("pad", "other", box([from, -150, bottom], [to, 150, 2400])),
    substance: "other",
  });

  it.each([10, 70])("ends where the column does, under a pad %i mm thick that overhangs it", (thickness) => {
    const { values, codes, end } = restingOn([head(150, 2400 - thickness), pad(40, 200, 2400 - thickness)]);
    // 150 − 40, less a₂ = 15 and Δa₂ = 10.
    expect(values.a_1).toBe(85);
    expect(codes).toContain("bearing-net-length");
    expect(end.measured.support).toMatchObject({ softPad: thickness, under: { id: "head", shape: "column" } });
  });

  it("lets a pad move only as far as 25 mm from its edge", () => {
    // 125 − 32.4 is left of the pad, so it must move 18 mm, to end at 143.
    const [near, clear] = [167, 168].map((edge) => restingOn([head(edge), pad(5, 125)]));
    expect([near.codes, clear.codes]).toEqual([["bearing-net-length"], []]);
    expect(near.text).toContain("25 mm from the support's edge");
    expect(clear.text).toContain("moving the pad 18 mm");
    expect(clear.check("pad-steel").demand).toBeCloseTo((0.25 * (10 / 300) * 150_000) / 434.8, 1);
  });

  it("reaches only as far as a round column does under the pad's sides", () => {
    const frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
    const round = body("head", "column", { kind: "prism", frame, profile: circleOutline(400), depth: 2390 });
    const { to } = restingOn([round, pad(40, 200)]).end.measured.support.under;
    expect(Math.abs(to - Math.sqrt(200 ** 2 - 125 ** 2))).toBeLessThan(2);
  });

  it("loses the cover and the bend of a ledge's tie", () => {
    const frame = { origin: [0, 3000, 0], x: [1, 0, 0], y: [0, 0, 1], z: [0, -1, 0] };
    const profile = [
      [-420, 2150],
      [180, 2150],
      [180, 2400],
      [-20, 2400],
      [-20, 3000],
      [-420, 3000],
    ];
    const girder = body("girder", "beam", { kind: "prism", frame, profile, depth: 6000 });
    const { values, codes } = restingOn([girder]);
    expect(values.a_1).toBeCloseTo(180 - (30 + 2.4) - (30 + 20 + 10));
    expect(codes).toContain("bearing-net-length");
  });

  it("shortens a nib's bearing too, which moves the reaction towards the tip", () => {
    const dapped = sideView([
      [0, 2650],
      [300, 2650],
      [300, 2400],
      [6000, 2400],
      [6000, 3000],
      [0, 3000],
    ]);
    const plate = { ...body("pad", "other", box([40, -150, 2640], [260, 150, 2650])), substance: "other" };
    const { values, end } = restingOn([head(200, 2640), plate], dapped);
    expect(values.a_1).toBe(200 - 40 - 15 - 10);
    const lines = end.calculations[0].steps.flatMap((step) => step.lines);
    expect(lines.findLast(({ symbol }) => symbol === "e_1").value).toBe(300 - (40 + 175) / 2);
  });
});

describe("a half joint", () => {
  const end = { load: 120, beam: { width: 400, height: 700 }, nib: { height: 350, length: 200 } };
  const plate = { plateWidth: 300, plateLength: 110 };

  it("loses the beam's tolerance, and 20 mm if it is isolated", () => {
    const atTip = joint(end, { halfJoint: { ...plate, loadDistance: 115 } });
    expect([atTip.values.a_1, atTip.codes]).toEqual([expect.closeTo(107.6), ["bearing-net-length"]]);
    const clear = { ...plate, loadDistance: 105 };
    expect(joint(end, { halfJoint: clear }).codes).toEqual([]);
    expect(joint(end, { halfJoint: clear }).assumed).toContain("An isolated one needs a bearing 20 mm longer");
    expect(joint(end, { halfJoint: { ...clear, isolated: true } }).values.a_1).toBe(90);
  });

  it("fails dry at 0.36 f_cd", () => {
    const large = { load: 260, beam: { width: 400, height: 800 }, nib: { height: 450, length: 300 } };
    expect(joint(large, { halfJoint: { plateWidth: 300, plateLength: 120, bedding: "dry" } }).codes).toEqual([
      "bearing-pressure",
    ]);
  });

  it("holds the node at the hangers' foot to 0.75 ν′ f_cd", () => {
    const { check, end: detailed } = joint(end);
    expect(check("foot-node").capacity).toBeCloseTo((0.75 * 0.86 * 0.85 * 35) / 1.5);
    // The strut carries 120 kN / sin β, over a node of l_n by 2 d_u and the 340 mm inside the cover.
    const lines = detailed.calculations[0].steps.flatMap((step) => step.lines);
    const [beta, l_n, d_u] = ["beta", "l_n", "d_u"].map((name) => lines.find(({ symbol }) => symbol === name).value);
    const [sin, cos] = [Math.sin((beta * Math.PI) / 180), Math.cos((beta * Math.PI) / 180)];
    expect(check("foot-node").demand).toBeCloseTo(120_000 / sin / (340 * (l_n * sin + 2 * d_u * cos)));
  });

  it("splits by (6.59), over half the strut's length", () => {
    expect(splittingInFreeStrut({ a: 100, L: 400, F: 400 })).toBeCloseTo(65);
    expect(splittingInFreeStrut({ a: 300, L: 400, F: 400 })).toBeCloseTo(30);
  });

  it("gives loops of Ø25 a cover of 35 mm", () => {
    const large = { load: 300, beam: { width: 500, height: 900 }, nib: { height: 500, length: 450 } };
    const { codes, cageIn } = joint(large, { halfJoint: { loopDiameter: 25 } });
    const loops = cageIn("beam-end").parts.filter(({ id }) => id.startsWith("loop/"));
    expect(codes).toEqual([]);
    expect(Math.min(...loops.flatMap(({ bar }) => barPoints(bar, 0.05).map(([x]) => x))) - 12.5).toBeCloseTo(35);
  });
});

describe("cover", () => {
  const beam = { width: 300, height: 500 };
  const inColumn = (side: number, settings) =>
    joint({ load: 100, beam, column: { width: side, depth: side } }, settings);

  it("of a Ø16 link is 26 mm where the beam's is 20", () => {
    const { codes, cageIn } = joint(
      { load: 100, beam: { width: 400, height: 600 } },
      { cover: 20, stirrupDiameters: [16] },
    );
    const links = cageIn("beam-end").parts.filter(({ role }) => role.name === "Stirrup");
    expect(codes).toEqual([]);
    expect(Math.max(...links.flatMap(({ bar }) => barPoints(bar, 0.05).map(([, y]) => y + 8)))).toBeLessThan(174.01);
  });

  it("at the grouted face is printed as a departure, and needs C25/30", () => {
    expect(inColumn(400, {}).assumed).toMatch(/lack the Δc_dev.*roughened.*28 days.*C25\/30/);
    expect(inColumn(400, { concrete: "C20/25", columnConcrete: "C35/45" }).codes).toContain("grouted-face");
  });

  // Table 4.4N with Δc_dev = 10, in S3 for XC3 and S4 for XD3. Table 5.2a less a Ø8 stirrup and half a Ø25 bar.
  it.each([
    [{ exposure: "XC1" }, 400, 30],
    [{ exposure: "XC3", columnConcrete: "C30/37" }, 400, 35],
    [{ exposure: "XD3" }, 400, 55],
    [{ fire: "R90" }, 400, 35],
    [{ fire: "R120" }, 400, 40],
    [{ fire: "R120" }, 450, 35],
    [{ fire: "R120", columnConcrete: "C70/85" }, 500, 50],
  ])("in a column for %o, %i wide, is %i mm", (settings, side, cover) => {
    expect(inColumn(side, settings).assumed).toContain(`Cover in the column is ${cover} mm`);
  });

  it("rises in the columns of a whole beam too", () => {
    const whole = { span: 6000, lineLoad: 30, beam, column: { width: 400, depth: 400 } };
    expect(joint(whole, { exposure: "XC3", columnConcrete: "C30/37" }).assumed).toContain("in the column is 35 mm");
  });

  it("that leaves the welded bars no room fails, and says so", () => {
    const { codes, text } = inColumn(400, { exposure: "XD3", unit: "BSF225" });
    expect(codes).toEqual(["welded-bar-cover"]);
    expect(text).toMatch(/lie 55 mm behind the column's face.*needs 55 mm/);
  });

  it("that is given too small fails, and names the one that is needed", () => {
    expect(inColumn(400, { exposure: "XD3", columnCover: 30 }).text).toContain("The column needs 55 mm");
    const { codes, text } = joint(
      { load: 80, beam, supportingBeam: { width: 500, height: 700 } },
      { exposure: "XC4", cover: 30 },
    );
    expect(codes).toContain("class-cover");
    expect(text).toContain("The supporting beam needs 40 mm");
  });

  it("cannot save a column that is too narrow for its fire class, or has none in the table", () => {
    expect(inColumn(300, { fire: "R90" }).text).toContain("R90 needs 350 mm");
    expect(inColumn(600, { fire: "R240" }).codes).toEqual(["column-fire"]);
  });
});
