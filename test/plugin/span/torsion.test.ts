import { expect, test } from "vitest";
import { placeBar } from "../../../geometry/bar/bar.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { codesOf } from "../detail/frames.ts";
import { beamOf, detailed, outlineOf, type TestBeam, writtenBars } from "./beams.ts";
import { type Loaded, recheckTorsion } from "./recheck.ts";

const errorsIn = ({ findings }) => findings.filter(({ severity }) => severity === "error").map(({ code }) => code);

/** The whole line load on the middle of a ledge of 150 mm, less the beam's own weight. */
async function twisted(web: number, height: number, length: number, w: number) {
  const shape: TestBeam = { shape: "L", web, height, length };
  const { detailer, detailing, beam } = await detailed(shape, { lineLoad: w, deferRemedies: true });
  expect(errorsIn(beam)).toEqual([]);
  const bars = await writtenBars(detailer.model, detailing, shape);
  const onLedge = w - 1.35 * 25e-6 * (web * height + 150 * 200);
  const loaded: Loaded = {
    outline: outlineOf(shape),
    web,
    f_ck: 45,
    length,
    supports: [-95, length + 95],
    w,
    hung: 0,
    points: [],
  };
  const twist = { T: (onLedge * (web / 2 + 75) * length) / 2, hung: onLedge * (1 + 110 / (web - 35)) };
  const at = (x: number, some = bars) => recheckTorsion(some, loaded, twist, x);
  return { detailer, beam, bars, at, halfLeverArm: 0.45 * (height - 70) };
}

test.each([
  [500, 900, 8000, 70],
  [400, 700, 7200, 70],
  [350, 700, 7200, 45],
  [500, 600, 6000, 50],
  [300, 600, 6000, 30],
])("an L of %i×%i holds its torsion from half a lever arm behind each face", async (web, height, length, w) => {
  const { at, halfLeverArm } = await twisted(web, height, length, w);
  for (const x of [halfLeverArm, length - halfLeverArm - 100]) {
    expect(at(x).links).toBeLessThanOrEqual(1);
    expect(at(x).upper).toBeLessThanOrEqual(1);
  }
  for (const x of [halfLeverArm, 1500, length / 2]) expect(at(x).spacing).toBeLessThanOrEqual(350);
});

test("top U-bars anchor the pull that the straight bars cannot", async () => {
  const { at, bars, halfLeverArm } = await twisted(400, 700, 7200, 70);
  const isUBar = ({ path }) => path.length === 3 && path[0].from[1] === path[2].to[1] && path[0].from[2] > -350;
  expect(bars.filter(isUBar)).toHaveLength(4);
  expect(
    at(
      halfLeverArm,
      bars.filter((bar) => !isUBar(bar)),
    ).upper,
  ).toBeGreaterThan(1);
});

test("a model's bars fail where they lie over 350 mm apart round the link", async () => {
  const { detailer, beam } = await twisted(500, 900, 8000, 70);
  const { cage, frame } = beam.span!;
  const kept = cage.parts.filter(({ role }) => role.name !== "Skin bar");
  const bars = kept.map(({ id, bar }) => ({ id, globalId: id, bar: placeBar(bar, frame) }));
  const again = new Detailer({ ...detailer.model, bars }, detailer.survey);
  const checked = beamOf(again.detail({ wholeBeams: true, lineLoad: 70, deferRemedies: true }));
  expect(codesOf(checked)).toEqual(expect.arrayContaining(["span-own-bars", "span-torsion-spacing"]));
});
