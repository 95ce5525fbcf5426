import { describe, expect, it } from "vitest";
import { checksOf } from "../../../calc/sheet.ts";
import { codesOf, messageOf } from "../detail/frames.ts";
import { detailed, type TestBeam, writtenBars } from "./beams.ts";

const sleeves = (below: number, ...places: number[]) => ({
  openings: places.map((along) => ({ along, below, diameter: 50 })),
});
const run = (beam: TestBeam, lineLoad: number) =>
  detailed(beam, { lineLoad, deferRemedies: true, settings: { span: { heldAgainstTwist: true } } });
const checkOf = ({ calculation }, id: string) => checksOf(calculation).find((check) => check.id === id)!;

describe("sleeves through the web", () => {
  const places = [980, 2180, 3380, 4580, 5780];

  it.each([false, true])("keep their cover to every bar of a ledge beam (dapped: %s)", async (dapped) => {
    const shape = {
      shape: "inverted T",
      web: 400,
      height: 750,
      length: 6760,
      dapped,
      more: sleeves(160, ...places),
    } as const;
    const { beam, detailer, detailing } = await run(shape, 70);
    expect(beam.pieceMark).toBeDefined();
    const bars = await writtenBars(detailer.model, detailing, shape);
    const clear = bars.flatMap(({ diameter, path }) =>
      path.flatMap(({ kind, from, to }) =>
        Array.from({ length: kind === "straight" ? 200 : 0 }, (_, i) => {
          const [x, z] = [0, 2].map((k) => from[k]! + ((to[k]! - from[k]!) * i) / 199);
          return Math.min(...places.map((at) => Math.hypot(x! - at, z! + 160))) - 25 - diameter / 2;
        }),
      ),
    );
    expect(clear.reduce((a, b) => Math.min(a, b))).toBeGreaterThanOrEqual(29.5);
  });

  it("take their size off the band of struts", async () => {
    const { beam } = await run({ web: 350, height: 700, length: 6760, more: sleeves(300, 1500) }, 70);
    const { d, cot_theta: cot } = beam.calculation!.values;
    expect(checkOf(beam, "hole-struts").capacity).toBeCloseTo(1 - (50 * Math.hypot(1, cot!)) / (0.9 * d! * cot!), 3);
  });

  it("take their concrete off the compression zone", async () => {
    const holed = await run({ web: 300, height: 650, length: 6760, more: sleeves(130, 3380) }, 82);
    const { d, M_Ed, As_rqd } = holed.beam.calculation!.values;
    // By hand: a block of 25.5 MPa on 300 mm, from 0 to 105 mm, and from 155 mm for as far as it takes.
    const perDepth = 25.5 * 300;
    const left = M_Ed! * 1e6 - perDepth * 105 * (d! - 52.5);
    const lower = d! - 155 - Math.sqrt((d! - 155) ** 2 - (2 * left) / perDepth);
    expect(lower).toBeGreaterThan(5);
    expect(As_rqd).toBeCloseTo((perDepth * (105 + lower)) / (500 / 1.15), -1);
    const { demand, capacity } = checkOf(holed.beam, "hole-bending");
    expect(demand).toBeCloseTo(holed.beam.calculation!.values.M_Ed! * 1e6, -6);
    expect(capacity).toBeGreaterThanOrEqual(demand);
  });

  it("are refused at the level of a ledge", async () => {
    const { beam } = await run({ shape: "L", web: 400, height: 600, length: 6760, more: sleeves(420, 3380) }, 50);
    expect([beam.pieceMark, codesOf(beam)]).toEqual([undefined, expect.arrayContaining(["span-section"])]);
  });

  it("fail an end in whose unit they lie, and say how far to move", async () => {
    const { beam } = await run({ web: 350, height: 700, length: 6760, more: sleeves(400, 300) }, 70);
    expect(messageOf(beam.ends[0], "opening")).toMatch(/move it by \d+ mm or more/);
    expect([beam.ends[0].status, beam.pieceMark]).toEqual(["failed", undefined]);
  });

  it("fail where a row of them leaves too little of the struts", async () => {
    const row = Array.from({ length: 5 }, (_, i) => ({ along: 1500 + 200 * i, below: 300, diameter: 100 }));
    const { beam } = await run({ web: 300, height: 700, length: 7000, more: { openings: row } }, 80);
    expect(beam.findings.filter(({ severity }) => severity === "error").map(({ code }) => code)).toContain(
      "hole-struts",
    );
  });
});

it.each([false, true])("a ledge has its links up to its end (dapped: %s)", async (dapped) => {
  const shape = { shape: "L", web: 400, height: 800, length: 7000, dapped } as const;
  const { beam, detailer, detailing } = await run(shape, 80);
  expect(beam.pieceMark).toBeDefined();
  expect(codesOf(beam)).not.toContain("flange-links");
  const bars = await writtenBars(detailer.model, detailing, shape);
  const ties = bars
    .filter(({ path }) => path.length > 3 && path.some(({ to }) => to[1] > 280))
    .map(({ path }) => path[0]!.from[0]);
  const start = dapped ? 280 : 0;
  expect(Math.min(...ties) - start).toBeLessThan(200);
  expect(7000 - start - Math.max(...ties)).toBeLessThan(200);
});
