// Whole pieces in which every feature meets the others: section, kind of end, source of load, holes, annex, cover,
// exposure, fire and bending limits.
import fc from "fast-check";
import { polygonArea } from "../../../geometry/solid/polygon.ts";
import type { FrameDescription } from "../../../samples/description.ts";
import { LEVEL, open } from "../detail/frames.ts";
import { block } from "../load-path/buildings.ts";
import { beamOf, frameOf, outlineOf, type TestBeam, tableOf, writtenBars } from "./beams.ts";
import { recheck } from "./recheck.ts";

const step = (min: number, max: number, by: number) => fc.integer({ min: min / by, max: max / by }).map((n) => n * by);

/** From the annexes themselves, and not from the product's table. */
const ANNEXES = {
  BSF: { alpha_cc: 0.85, alpha_ct: 0.85, gamma_c: 1.5, f_yd: 500 / 1.15 },
  NO: { alpha_cc: 0.85, alpha_ct: 0.85, gamma_c: 1.5, f_yd: 500 / 1.15 },
  EN: { alpha_cc: 1, alpha_ct: 1, gamma_c: 1.5, f_yd: 500 / 1.15 },
  UK: { alpha_cc: 0.85, alpha_ct: 1, gamma_c: 1.5, f_yd: 500 / 1.15 },
  PL: { alpha_cc: 1, alpha_ct: 1, gamma_c: 1.4, f_yd: 500 / 1.15 },
  IT: { alpha_cc: 0.85, alpha_ct: 1, gamma_c: 1.5, f_yd: 450 / 1.15 },
};

const ANY_PIECE = fc.record({
  shape: fc.constantFrom("rectangle", "T", "inverted T", "inverted T", "L", "I"),
  ends: fc.constantFrom("knives", "knives", "daps", "bearings"),
  source: fc.constantFrom("option", "table", "added", "floors"),
  holes: fc.constantFrom("none", "none", "sleeves", "duct"),
  web: step(350, 500, 50),
  height: step(600, 1000, 50),
  slenderness: step(8, 13, 1),
  /** M / (b h² f_ck), in thousandths. */
  moment: step(30, 80, 5),
  f_ck: fc.constantFrom(35, 45),
  annex: fc.constantFrom(...(Object.keys(ANNEXES) as (keyof typeof ANNEXES)[])),
  cover: fc.constantFrom(undefined, undefined, 35, 40),
  exposure: fc.constantFrom(undefined, undefined, "XC1", "XC3"),
  fire: fc.constantFrom(undefined, undefined, "R60", "R90"),
  bendingLimits: fc.constantFrom(undefined, true),
});

export function crossedPieces(count: number, seed: number) {
  return fc.sample(fc.noBias(ANY_PIECE), { numRuns: count, seed }).map(({ slenderness, moment, ...piece }) => {
    const { web, height, f_ck } = piece;
    const length = height * slenderness;
    const ofMoment = (8e-3 * moment * web * height ** 2 * f_ck) / length ** 2;
    /** The design load in kN/m, beyond the beam's own weight. */
    const imposed = Math.ceil(Math.min(ofMoment, (1.8 * web * height) / length));
    return { ...piece, length, imposed };
  });
}

export type Piece = ReturnType<typeof crossedPieces>[number];

const BAY = 7000;
const hasLedge = ({ shape }: Piece) => shape !== "rectangle" && shape !== "T";

function beamFor(piece: Piece): TestBeam {
  const { shape, web, height, length, holes } = piece;
  const count = Math.floor((length - 1900) / 1200);
  const sleeves = Array.from({ length: count + 1 }, (_, i) => ({
    along: (length - 1200 * count) / 2 + 1200 * i,
    below: 160,
    diameter: 50,
  }));
  const openings = { none: [], sleeves, duct: [{ along: length / 2, below: height / 2, diameter: 80 }] }[holes];
  return {
    shape,
    web,
    height,
    length,
    dapped: piece.ends === "daps",
    pads: piece.ends === "bearings" ? 200 : 0,
    more: { openings },
  };
}

/** Planks on the ledges, or else on the top, whose far ends lie on walls. */
function floorFor(piece: Piece) {
  const { shape, web, height, length } = piece;
  const [near, soffit] = hasLedge(piece) ? [web / 2 + 20, LEVEL - height + 210] : [10, LEVEL + 10];
  return (shape === "L" ? [1] : [1, -1]).flatMap((side) => {
    const between = (tag: string, ifcClass: string, ys: number[], from: number, to: number) => {
      const [first, last] = ys.map((y) => side * y).sort((a, b) => a - b);
      return block(`${tag}${side}`, ifcClass, [0, first!, from], [length, last!, to]);
    };
    return [
      between("P", "IfcSlab", [near, BAY], soffit, soffit + 200),
      between("W", "IfcWall", [BAY - 100, BAY + 100], 0, soffit),
    ];
  });
}

function frameFor(piece: Piece): FrameDescription {
  const frame = frameOf(beamFor(piece));
  return { ...frame, blocks: [...frame.blocks!, ...(piece.source === "floors" ? floorFor(piece) : [])] };
}

/** The design load is half permanent and half variable. */
async function inputsFor(piece: Piece, weight: number) {
  const { annex, cover, exposure, fire, bendingLimits, f_ck, imposed, source, shape } = piece;
  const [gk, qk] = [imposed / 2 / 1.35, imposed / 2 / 1.5];
  const concrete = f_ck === 35 ? "C35/45" : "C45/55";
  const settings = { annex, cover, exposure, fire, bendingLimits, concrete, imposedCategory: "B" };
  if (source === "option") return { settings, lineLoad: imposed + 1.35 * weight };
  if (source === "table")
    return {
      settings,
      table: await tableOf("Tag,Gk (kN/m),Qk (kN/m)", `B1,${(gk + weight).toFixed(4)},${qk.toFixed(4)}`),
    };
  if (source === "added") return { settings: { ...settings, addedLoads: [{ tag: "B1", gk, qk }] } };
  const width = ((shape === "L" ? 0.5 : 1) * BAY) / 1e3;
  return { settings: { ...settings, floors: [{ gk: gk / width, qk: qk / width, spans: "Y" }] } };
}

/** Nearer an end than this the end's own truss carries the load. */
const END_ZONE = 500;

/** The two laws for the concrete differ by about this much. */
const BETWEEN_LAWS = 1.005;

/** `errors` are the codes that stop the piece, and `faults` what no piece may have. */
export async function outcomeOf(piece: Piece, { isRechecked = true } = {}) {
  const beam = beamFor(piece);
  const outline = outlineOf(beam);
  const weight = weightOf(piece);
  const detailer = await open(frameFor(piece));
  const detailing = detailer.detail({ wholeBeams: true, deferRemedies: true, ...(await inputsFor(piece, weight)) });
  const result = beamOf(detailing);
  const findings = [result, ...result.ends].flatMap((each) => each.findings);
  const errors = findings.filter(({ severity }) => severity === "error");
  const passes = result.pieceMark !== undefined && errors.length === 0;
  const faults = errors.filter(({ code }) => code === "internal-error").map(({ message }) => message);
  if (!passes && errors.length === 0) faults.push(`No piece, and no error: ${findings.map(({ code }) => code)}`);
  if (passes && isRechecked) {
    const { length, web, f_ck, imposed, source } = piece;
    const first = (length - result.calculation!.values.span!) / 2;
    const hung = hasLedge(piece) && source !== "added" ? 0.9 * imposed : 0;
    const loaded = { outline, web, f_ck, length, hung, points: [], factors: ANNEXES[piece.annex] };
    const bars = await writtenBars(detailer.model, detailing, beam);
    const stations = recheck(bars, { ...loaded, supports: [first, length - first], w: imposed + 1.35 * weight }, [
      END_ZONE,
      length - END_ZONE,
    ]);
    const worst = stations.sort((a, b) => b.use - a.use)[0]!;
    if (!(worst.use <= BETWEEN_LAWS)) faults.push(`The recheck rejects it: ${JSON.stringify(worst)}`);
  }
  return { passes, errors, faults };
}

function weightOf(piece: Piece): number {
  return 25e-6 * Math.abs(polygonArea(outlineOf(beamFor(piece))));
}

/** Under the same load in all: more weight may rightly fail a bearing. */
function enlarged(piece: Piece, sizes: Partial<Piece>): Piece {
  const larger = { ...piece, ...sizes };
  return { ...larger, imposed: piece.imposed - 1.35 * (weightOf(larger) - weightOf(piece)) };
}

/** The piece, and those that must pass if it does: with less load, deeper, and wider. */
export async function crossedOutcome(piece: Piece) {
  const outcome = await outcomeOf(piece);
  const easier = {
    "less load": { ...piece, imposed: Math.ceil(0.8 * piece.imposed) },
    deeper: enlarged(piece, { height: piece.height + 100 }),
    wider: enlarged(piece, { web: piece.web + 50 }),
  };
  for (const [change, other] of outcome.passes ? Object.entries(easier) : []) {
    const { passes, errors, faults } = await outcomeOf(other, { isRechecked: false });
    outcome.faults.push(...faults);
    if (!passes)
      outcome.faults.push(`It fails ${change}: ${errors.map(({ code, message }) => `${code}: ${message}`)[0]}`);
  }
  return outcome;
}
