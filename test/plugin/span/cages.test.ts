import { describe, expect, it } from "vitest";
import { checksOf } from "../../../calc/sheet.ts";
import { barLength, placeBar } from "../../../geometry/bar/bar.ts";
import { straightBar } from "../../../geometry/bar/bender.ts";
import { ROLES } from "../../../geometry/cage/roles.ts";
import { box } from "../../../geometry/solid/solid.ts";
import { joinMeshes, meshOf } from "../../../geometry/solid/solid-mesh.ts";
import { survey } from "../../../geometry/survey/survey.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { squareColumn } from "../../../samples/layout.ts";
import { sampleConnections } from "../../../samples/sample-connections.ts";
import { codesOf, LEVEL, messageOf, open, overlapsBetween } from "../detail/frames.ts";
import { beamOf, detailed, frameOf, type TestBeam, tableOf, writtenBars } from "./beams.ts";

const BEAM = { web: 350, height: 650, length: 6000 };

const barsOf = ({ span }, role: string) =>
  span.cage.parts.filter((part) => part.role.name === role).map(({ bar }) => bar);
const checkOf = ({ calculation }, id: string) => checksOf(calculation).find((check) => check.id === id)!;
const errorsIn = ({ findings }) => findings.filter(({ severity }) => severity === "error").map(({ code }) => code);
const mirrored = (values: number[], about: number) => values.map((value) => about - value).sort((a, b) => a - b);
const rounded = (values: number[]) => values.map((value) => Math.round(value) + 0).sort((a, b) => a - b);

describe("the cage", () => {
  it.each<[string, TestBeam, number]>([
    ["a rectangle", BEAM, 70],
    ["an L", { shape: "L", web: 450, height: 950, length: 7600 }, 40],
    ["an inverted T", { shape: "inverted T", web: 500, height: 700, length: 9100 }, 120],
    ["a T", { shape: "T", web: 400, height: 550, length: 6600 }, 95],
    ["a wide I", { shape: "I", web: 500, height: 550, length: 6600 }, 32],
    ["a dapped beam", { web: 300, height: 550, length: 8250, dapped: true }, 30],
    ["a girder", { web: 450, height: 800, length: 8800, carried: [2650] }, 55],
  ])("of %s is symmetric, in round lengths, and touches nothing", async (_, shape, lineLoad) => {
    const { detailing, beam } = await detailed(shape, { lineLoad });
    expect(errorsIn(beam)).toEqual([]);
    expect(codesOf(beam)).not.toContain("flange-links");
    const bottom = barsOf(beam, "Bottom bar");
    const across = bottom.map(({ path }) => path[0].from[1]);
    expect(rounded(across)).toEqual(rounded(mirrored(across, 0)));
    expect(new Set(bottom.map(({ diameter }) => diameter)).size).toBe(1);
    expect(bottom.map((bar) => Math.round(barLength(bar)) % 10)).toEqual(bottom.map(() => 0));
    expect(overlapsBetween(detailing.cages)).toEqual([]);
    expect(beam.lifting!.points[0][0] + beam.lifting!.points[1][0]).toBeCloseTo(shape.length, -1);
  });

  it("is lapped only past the stock's length, and outside the middle third", async () => {
    const pieces = async (length: number) => {
      const { beam } = await detailed({ web: 450, height: 1050, length }, { lineLoad: 50 });
      expect(errorsIn(beam)).toEqual([]);
      return barsOf(beam, "Bottom bar").map(({ path: [{ from, to }] }) => [from[0], to[0]]);
    };
    expect((await pieces(12_000)).every(([from, to]) => from < 6000 && to > 6000)).toBe(true);
    const lapped = await pieces(13_000);
    expect(Math.max(...lapped.map(([from, to]) => to - from))).toBeLessThanOrEqual(12_000);
    expect(lapped.some(([, to]) => to < 6500)).toBe(true);
    expect(lapped.flat().filter((x) => x > 13_000 / 3 && x < 26_000 / 3)).toEqual([]);
  });

  it("has skin bars from a metre of depth, and warns of a beam that may buckle sideways", async () => {
    const { beam } = await detailed({ web: 300, height: 1100, length: 9000 }, { lineLoad: 30 });
    expect(barsOf(beam, "Skin bar").length).toBeGreaterThanOrEqual(4);
    expect(codesOf(beam)).toContain("span-slender");
  });

  it("takes its cover from the exposure and the fire class", async () => {
    const { beam: exposed } = await detailed(BEAM, { lineLoad: 40, settings: { exposure: "XC4" } });
    // Class S3, as the concrete is C45/55.
    expect([exposed.cover, checkOf(exposed, "span-link-cover").demand]).toEqual([35, 35]);
    const { beam: hot } = await detailed(BEAM, { lineLoad: 40, settings: { fire: "R120" } });
    expect(checkOf(hot, "fire-axis-distance").demand).toBeCloseTo(53.75);
    for (const { path } of barsOf(hot, "Bottom bar")) expect(650 + path[0].from[2]).toBeGreaterThanOrEqual(53.75);
    const { beam: thin } = await detailed(BEAM, {
      lineLoad: 40,
      settings: { fire: "R180", cover: 25 },
      deferRemedies: true,
    });
    expect(errorsIn(thin)).toContain("fire-axis-distance");
  });

  it("warns that the fire table does not hold under a high service load", async () => {
    const { beam } = await detailed(BEAM, { lineLoad: 50, settings: { fire: "R60", span: { serviceLoad: 40 } } });
    expect([beam.status, codesOf(beam)]).toEqual(["warning", expect.arrayContaining(["fire-load"])]);
  });

  /** A beam of 6 m under 40 kN/m rests on B1, this far from its start and below its top. */
  async function carrying(shape: TestBeam, x: number, below: number, w = 40, settings = {}) {
    const frame = frameOf(shape);
    const [y, z] = [shape.web / 2 + 20, LEVEL - below + 600];
    const detailer = await open({
      columns: [...frame.columns, squareColumn("K", [x, y + 6220], 400, z)],
      beams: [
        ...frame.beams,
        { tag: "S", section: { width: 300, height: 600 }, from: [x, y, z], to: [x, y + 6000, z] },
      ],
    });
    const table = await tableOf("Tag,Line load", "B1,20", `S,${w}`);
    return beamOf(detailer.detail({ wholeBeams: true, table, settings, deferRemedies: true }));
  }

  it("warns where a ledge's links bend on a larger radius than its bearings count on", async () => {
    const shape: TestBeam = { shape: "inverted T", web: 400, height: 800, length: 7500 };
    const codesWith = async (supportBendRadius?: number) =>
      codesOf(await carrying(shape, 3000, 600, 40, { stirrupDiameters: [12], halfJoint: { supportBendRadius } }));
    expect(await codesWith()).toContain("ledge-bend");
    expect(await codesWith(24)).not.toContain("ledge-bend");
  });

  it("hangs up a beam that rests on its ledge, also beside its end, and fails where no links can", async () => {
    const shape: TestBeam = { shape: "inverted T", web: 400, height: 800, length: 7500 };
    const inSpan = await carrying(shape, 3000, 600);
    expect(errorsIn(inSpan)).toEqual([]);
    // 120 kN over the beam's width and the ledge's depth, at a strut no steeper than 68°, and a fifth in friction.
    expect(checkOf(inSpan, "ledge-tie").demand).toBeGreaterThan((0.6 * 120e3) / 500 / 435);
    const atEnd = await carrying(shape, 400, 600);
    expect(errorsIn(atEnd)).toEqual([]);
    const under = [atEnd.span!, atEnd.ends[0].cages[0]!.placed]
      .flatMap(({ cage }) => cage.parts)
      .filter(({ role, bar }) => role.name === ROLES.flangeLink.name && Math.abs(bar.path[0].from[0] - 400) <= 250);
    expect(under.reduce((sum, { bar }) => sum + (Math.PI * bar.diameter ** 2) / 4, 0)).toBeGreaterThan(
      (0.6 * 120e3) / 435,
    );
    expect(errorsIn(await carrying(shape, 400, 600, 75))).toContain("ledge-tie");
  });

  it("warns of a beam that rests on its flange", async () => {
    const beam = await carrying({ shape: "T", web: 400, height: 800, length: 7500 }, 3000, 0);
    expect(codesOf(beam)).toContain("span-flange-load");
  });

  it("is written only with whole beams", async () => {
    const { detailer, detailing } = await detailed(BEAM, { lineLoad: 50 });
    const inMiddle = async (run) =>
      (await writtenBars(detailer.model, run, BEAM)).filter(({ path }) =>
        path.some(({ to }) => to[0] > 2000 && to[0] < 4000),
      );
    expect((await inMiddle(detailing)).length).toBeGreaterThan(5);
    const plain = detailer.detail({ lineLoad: 50 });
    expect(await inMiddle(plain)).toEqual([]);
    expect([plain.beams, plain.cages.filter(({ cage }) => cage.place === "span")]).toEqual([undefined, []]);
  });

  it("of a girder has links between the hangers of boxes on both its sides", async () => {
    const frame = sampleConnections();
    const detailer = await open({ ...frame, beams: frame.beams.filter(({ tag }) => /^[GS]/.test(tag!)), blocks: [] });
    const girder = beamOf(detailer.detail({ wholeBeams: true, lineLoad: 80, deferRemedies: true }), "G2");
    expect([errorsIn(girder), girder.ends.map(({ status }) => status)]).toEqual([[], ["ok", "ok"]]);
  });

  it("of a girder says so if the box of a beam that it carries is missing", async () => {
    const settings = { ends: [{ tag: "S0", unit: "BSF1100" }] };
    const { beam } = await detailed({ ...BEAM, carried: [3000] }, { lineLoad: 40, settings, deferRemedies: true });
    expect(messageOf(beam, "span-box-missing")).toContain("S0");
  });
});

describe("a beam that cannot be done says why, and keeps its end cages", () => {
  it.each<[string, TestBeam, string]>([
    ["prestressed", { ...BEAM, more: { name: "Prestressed beam" } }, "span-prestressed"],
    ["an opening", { ...BEAM, more: { openings: [{ along: 3000, below: 300, diameter: 250 }] } }, "span-section"],
    ["a notch", { ...BEAM, more: { openings: [{ along: 3000, below: 0, width: 300, height: 160 }] } }, "span-section"],
    ["a deep beam", { web: 350, height: 1200, length: 3400 }, "span-too-deep"],
  ])("%s", async (_, shape, code) => {
    const { beam } = await detailed(shape, { lineLoad: 50 });
    expect([beam.status, codesOf(beam), beam.span, beam.pieceMark]).toEqual(["skipped", [code], undefined, undefined]);
    expect(beam.ends.map(({ cages }) => cages[0]!.placed.failed)).toEqual([false, false]);
  });

  it("a ridge that its ends do not have", async () => {
    const { model } = await open(frameOf(BEAM));
    const ridge = meshOf(box([2000, -175, LEVEL], [4000, 175, LEVEL + 150]));
    const elements = model.elements.map((each) =>
      each.identity.tag === "B1" ? { ...each, mesh: joinMeshes([each.mesh, ridge]) } : each,
    );
    const beam = beamOf(
      new Detailer({ ...model, elements }, survey(elements)).detail({ wholeBeams: true, lineLoad: 50 }),
    );
    expect([beam.status, codesOf(beam)]).toEqual(["skipped", ["span-section"]]);
  });

  it.each([
    ["continuous", (columns) => [...columns, { ...squareColumn("C3", [3000, 0], 300, 0), top: LEVEL - 650 }]],
    ["a cantilever", (columns) => columns.slice(0, 1)],
  ])("%s", async (words, columnsOf) => {
    const frame = frameOf(BEAM);
    const detailer = await open({ ...frame, columns: columnsOf(frame.columns) });
    const beam = beamOf(detailer.detail({ wholeBeams: true, lineLoad: 30 }));
    expect([beam.status, beam.span]).toEqual(["skipped", undefined]);
    expect(messageOf(beam, "span-not-simple")).toContain(words);
  });
});

describe("a failed span", () => {
  const SLENDER = { web: 300, height: 500, length: 8000 };

  it("has no bar written, and passes with each remedy that it names", async () => {
    const inputs = { lineLoad: 56, settings: { concrete: "C35/45" } };
    const { detailing, beam } = await detailed(SLENDER, inputs);
    expect([beam.status, beam.pieceMark]).toEqual(["failed", undefined]);
    expect(detailing.cages.filter(({ cage, failed }) => cage.place === "span" && !failed)).toEqual([]);
    const { remedies = [] } = beam.findings.find(({ code }) => code === "span-remedy")!;
    expect(remedies.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["beam", "loadShare"]));
    for (const { kind, value, text } of remedies) {
      const shape = kind === "beam" ? { ...SLENDER, web: value.width, height: value.height } : SLENDER;
      const lineLoad = inputs.lineLoad * (kind === "loadShare" ? value : 1);
      const settings = kind === "concrete" ? { concrete: value } : inputs.settings;
      expect(errorsIn((await detailed(shape, { lineLoad, settings })).beam), text).toEqual([]);
    }
  });
});

describe("a beam with bars of its own", () => {
  const along = (diameter: number, y: number, z: number, [from, to] = [30, 5970]) =>
    straightBar(diameter, [from, y, LEVEL + z], [to, y, LEVEL + z]);

  /** The span's bars for 70 kN/m, changed and put into the model. */
  async function checked(change, lineLoad = 70) {
    const { detailer, beam } = await detailed(BEAM, { lineLoad: 70 });
    // An end lays no links past its own stirrups in a beam that has some there.
    const cages = [beam.span!, ...beam.ends.map(({ cages }) => cages[0]!.placed)];
    const ours = cages.flatMap(({ cage, frame }) =>
      cage.parts
        .filter(({ id }) => cage.place === "span" || id.startsWith("lap-link"))
        .map(({ bar }) => placeBar(bar, frame)),
    );
    const bars = change(ours).map((bar, i) => ({ id: `own-${i}`, globalId: `own-${i}`, bar }));
    const detailing = new Detailer({ ...detailer.model, bars }, detailer.survey).detail({ wholeBeams: true, lineLoad });
    return beamOf(detailing);
  }
  const isBottom = ({ path }) => path.length === 1 && path[0].from[2] < LEVEL - 500;

  it("is checked with those, and gets none of ours in the span", async () => {
    const beam = await checked((bars) => bars);
    expect([errorsIn(beam), beam.span, beam.pieceMark]).toEqual([[], undefined, undefined]);
    expect(codesOf(beam)).toContain("span-own-bars");
  });

  it("fails without links in a stretch", async () => {
    const beam = await checked((bars) => bars.filter(({ path }) => Math.abs(path[0].from[0] - 2000) > 500));
    expect(errorsIn(beam)).toEqual(expect.arrayContaining(["span-shear", "span-link-spacing"]));
    expect(messageOf(beam, "span-remedy")).toContain("Saddlebar's bars");
  });

  it("fails where its bars lap at mid-span by their anchorage length alone", async () => {
    const lapped = (share: number) => (bars) =>
      bars.flatMap((bar) => {
        if (!isBottom(bar)) return bar;
        const [, y, z] = bar.path[0].from;
        // l_b,rqd is 31.6 Ø in C45/55.
        const half = (share * 31.6 * bar.diameter) / 2;
        return [
          along(bar.diameter, y, z - LEVEL, [30, 3000 + half]),
          along(bar.diameter, y, z - LEVEL + bar.diameter, [3000 - half, 5970]),
        ];
      });
    const useOf = async (share: number) => {
      const { demand, capacity } = checkOf(await checked(lapped(share)), "span-tie");
      return demand / capacity;
    };
    expect(await useOf(1)).toBeGreaterThan(1);
    expect(await useOf(1.8)).toBeLessThan(1);
  });

  it("fails where ours would run into a bar that lies near one end only", async () => {
    const beam = await checked(() => [straightBar(20, [1400, -170, LEVEL - 598], [1400, 170, LEVEL - 598])]);
    expect(messageOf(beam, "overlap")).toContain("own-0");
  });
});
