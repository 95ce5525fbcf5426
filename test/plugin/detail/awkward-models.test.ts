import { describe, expect, it } from "vitest";
import { boxOf } from "../../../geometry/solid/triangles.ts";
import { checkModel } from "../../../plugin/detail/check.ts";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { detail } from "../../../plugin/index.ts";
import {
  axes,
  box,
  bytesOf,
  codes,
  direction,
  element,
  ifc,
  mapped,
  material,
  point,
  polyline,
  properties,
  read,
} from "../ifc/read/ifc-text.ts";
import { block, boolean, extrusion, SOLIDS } from "../ifc/read/solids.ts";

const cast = (id: number, items: string, { type = "IFCBEAM", name = "B", of = "C45/55" } = {}) =>
  element(id, { type, name, items }) + (of && material(id, of));
const between = ([x, y, z]: number[], to: number[]) => box([to[0] - x, to[1] - y, to[2] - z], [x, y, z]);
const column = (id: number, x: number, foot = 0, top = 4500, type = "IFCCOLUMN") =>
  cast(id, between([x - 200, -200, foot], [x + 200, 200, top]), { type });
const span = (from = 220, to = 5780, soffit = 3000) => between([from, -150, soffit], [to, 150, 3500]);
const assembly = (id: number, parts: number[], kind = "NOTDEFINED") =>
  `#${id}=IFCELEMENTASSEMBLY('id${id}',$,'Unit',$,$,$,$,'U${id}',$,.${kind}.);#${id + 700}=IFCRELAGGREGATES('a',$,$,$,#${id},(${parts.map((part) => `#${part}`)}));`;
const drawn = (...corners: number[][]) =>
  `{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,${polyline(...corners, corners[0])})}`;
const inElevation = (...corners: number[][]) => extrusion(drawn(...corners), 300, `{${axes([0, 150, 0], [0, -1, 0])}}`);

const COLUMNS = column(20, 0) + column(21, 6000);
const BEAM = cast(10, span());

const open = (data: string) => openModel(bytesOf(ifc(data)));
const inspected = async (data: string) => (await open(data)).inspect();
const detailed = async (data: string) => (await open(data)).detail({ load: 150 });

/** `300×500 column`, with any nib and what it rests on. */
async function endsOf(data: string) {
  return (await inspected(data)).ends.map(({ measured: { section, nib, support } }) =>
    [
      `${section.width}×${section.height}`,
      nib && `nib ${nib.height}×${nib.length}`,
      support.on ?? support.why ?? support.kind,
    ]
      .filter(Boolean)
      .join(" "),
  );
}
const both = (end: string) => [end, end];

describe("cuts and projections", { timeout: 60_000 }, () => {
  it("a boxed half space leaves a beam too shallow", async () => {
    const half = `{IFCBOXEDHALFSPACE({IFCPLANE({${axes([0, 0, 3300])}})},.F.,{IFCBOUNDINGBOX(${point(0, -500, 0)},7000.,1000.,5000.)})}`;
    const { ends } = await detailed(COLUMNS + cast(10, `{IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,${span()},${half})}`));
    expect(ends.map(({ measured, status }) => `${measured.section.height} ${status}`)).toEqual(both("300 failed"));
  });

  it("an end rests on a corbel that is a projection", async () => {
    const corbel = (id: number, host: number, x: number) =>
      `${element(id, { type: "IFCPROJECTIONELEMENT", items: box([300, 400, 290], [x, -200, 2700]) })}#${id + 100}=IFCRELPROJECTSELEMENT('p',$,$,$,#${host},#${id});`;
    const { ends } = await inspected(COLUMNS + BEAM + corbel(30, 20, 200) + corbel(31, 21, 5500));
    const seat = { kind: "bearing", on: "corbel", patch: { min: [0, -150], max: [280, 150] } };
    expect(ends.map(({ measured }) => measured.support)).toMatchObject([seat, seat]);
  });

  it("a beam that is cut here measures as one that web-ifc cuts", async () => {
    const round = "{IFCCIRCLEPROFILEDEF(.AREA.,$,$,60.)}";
    const across = `{${axes([1500, -200, 3200], [0, 1, 0])}}`;
    async function measured(cuboid: typeof block, duct: string) {
      const notched = boolean(
        "DIFFERENCE",
        cuboid([5560, 300, 700], [220, -150, 2800]),
        cuboid([250, 300, 350], [220, -150, 2800]),
      );
      const [{ measured }] = (await inspected(cast(10, boolean("DIFFERENCE", notched, duct)))).ends;
      const bounds = measured.voids.map(boxOf).flatMap(({ min, max }) => [...min, ...max].map(Math.round));
      return [measured.section, measured.nib, bounds];
    }
    const ours = await measured(block, `{IFCRIGHTCIRCULARCYLINDER(${across},400.,60.)}`);
    expect(ours.slice(1)).toEqual([{ height: 350, length: 250 }, [1220, -150, -360, 1340, 150, -240]]);
    expect(ours).toEqual(await measured(box, extrusion(round, 400, across)));
  });

  it("a face set with a point index is a beam", async () => {
    const [, cube] = SOLIDS.find(([name]) => name === "triangles with a point index")!;
    const stretched = mapped(cube, `$,$,${point(220, -150, 3000)},13.9,$,0.75,1.25`);
    expect(await endsOf(COLUMNS + cast(10, stretched))).toEqual(both("300×500 column"));
  });

  it("a projection that names no host is still seen", async () => {
    const corbel = element(30, { type: "IFCPROJECTIONELEMENT", items: box([300, 400, 290], [200, -200, 2700]) });
    expect(await endsOf(COLUMNS + BEAM + corbel)).toEqual(["300×500 corbel", "300×500 column"]);
  });

  it("a file with no context is detailed, and detailed again to the same bytes", async () => {
    const text = ifc(COLUMNS + BEAM)
      .replace(/#2=IFCGEOM.*\n/, "")
      .replace("(#2)", "$")
      .replaceAll("(#2,", "($,");
    async function written(source: Uint8Array) {
      const { report, files } = await detail(source, { load: 150 });
      expect(report.totals.bars).toBeGreaterThan(0);
      const file = (await files(["ifc"])).find(({ name }) => name.endsWith(".ifc"))!;
      return new Uint8Array(Buffer.concat([...file.chunks]));
    }
    const first = await written(bytesOf(text));
    expect(new TextDecoder().decode(first).match(/IFCGEOMETRICREPRESENTATIONCONTEXT\(/g)).toHaveLength(1);
    expect(Buffer.from(await written(first)).equals(first)).toBe(true);
  });
});

describe("cast units", { timeout: 60_000 }, () => {
  const dapped = (type = "IFCBEAM") =>
    cast(10, span(470, 5530, 2800)) +
    cast(11, span(220, 470, 3150), { type }) +
    cast(12, span(5530, 5780, 3150), { type });
  const corbels = (top = 3140, length = 230) =>
    cast(30, between([200, -200, 2850], [200 + length, 200, top]), { type: "IFCSLAB" }) +
    cast(31, between([5800 - length, -200, 2850], [5800, 200, top]));
  const HALF_JOINTS = both("300×700 nib 350×250 corbel");
  const half = (id: number, y: number, of = "C45/55") => cast(id, box([5560, 150, 500], [220, y, 3000]), { of });

  it("nibs that are parts give half joints, under the unit's mark", async () => {
    const { ends } = await detailed(COLUMNS + dapped() + corbels() + assembly(40, [10, 11, 12]));
    expect(ends.map(({ beam, unit }) => `${beam.globalId} ${beam.tag} ${unit}`)).toEqual(both("id10 U40 half-joint"));
  });

  it.each([
    ["as proxies", dapped("IFCBUILDINGELEMENTPROXY") + corbels() + assembly(40, [10, 11, 12])],
    [
      "as parts of the beam itself",
      `${dapped("IFCBUILDINGELEMENTPART") + corbels()}#41=IFCRELAGGREGATES('a',$,$,$,#10,(#11,#12));`,
    ],
    ["in a sub-assembly", dapped() + corbels() + assembly(41, [11]) + assembly(40, [10, 41, 12])],
    ["in a whole frame", dapped() + corbels() + assembly(40, [10, 11, 12, 20, 21, 30, 31])],
    ["in a whole frame with no gaps", dapped() + corbels(3150, 270) + assembly(40, [10, 11, 12, 20, 21, 30, 31])],
  ])("nibs %s", async (_, data) => {
    expect(await endsOf(COLUMNS + data)).toEqual(HALF_JOINTS);
  });

  it("a corbel in its column's unit is the column's", async () => {
    const { ends, leftOut } = await inspected(
      COLUMNS + BEAM + corbels(2990) + assembly(40, [20, 30]) + assembly(41, [21, 31]),
    );
    expect([ends.map(({ support }) => support!.tag), leftOut]).toEqual([["U40", "U41"], []]);
  });

  it("two halves are one beam of the weaker concrete", async () => {
    const { ends } = await inspected(COLUMNS + half(10, -150) + half(11, 0, "C35/45") + assembly(40, [10, 11]));
    expect(ends.map(({ measured, concrete }) => `${measured.section.width} ${concrete!.name}`)).toEqual(
      both("300 C35/45"),
    );
  });

  it("does not add up the reactions of its parts in silence", async () => {
    const loads = [10, 11].map((id) => properties(id, { Reaction: `IFCFORCEMEASURE(${id}0000.)` })).join("");
    const [start] = (await inspected(COLUMNS + half(10, -150) + half(11, 0) + loads + assembly(40, [10, 11]))).ends;
    expect([start.load!.value, codes(start.findings)]).toEqual([
      110e3,
      expect.arrayContaining(["warning cast-unit-loads"]),
    ]);
  });

  it.each([
    ["a ledge", cast(11, box([5560, 150, 200], [220, 150, 3000])), both("450×500 column")],
    ["a steel plate", cast(11, box([100, 300, 500], [120, -150, 3000]), { of: "S355" }), both("300×500 column")],
    ["a marker of concrete", cast(11, box([2, 30, 30], [218, -15, 3200])), both("300×500 column")],
    [
      "a beam that it does not touch",
      cast(11, box([5560, 300, 500], [220, -150, 1000])),
      [...both("300×500 column"), ...both("300×500 column")],
    ],
  ])("a beam in one assembly with %s", async (_, part, expected) => {
    expect(await endsOf(COLUMNS + BEAM + part + assembly(40, [10, 11]))).toEqual(expected);
  });

  it("a beam in lengths is one", async () => {
    const lengths = cast(10, span(220, 2000)) + cast(11, span(2000, 3500)) + cast(12, span(3500, 5780));
    expect(await endsOf(COLUMNS + lengths + assembly(40, [10, 11, 12]))).toEqual(both("300×500 column"));
  });

  it("a frame whose members touch stays many", async () => {
    const { ends } = await inspected(COLUMNS + cast(10, span(200, 5800)) + assembly(40, [10, 20, 21]));
    expect(ends.map(({ beam, support }) => `${beam.tag} ${support!.tag}`)).toEqual(["T10 T20", "T10 T21"]);
  });
});

describe("a member is what it is shaped like", () => {
  it.each(["IFCMEMBER", "IFCBUILDINGELEMENTPROXY", "IFCBUILDINGELEMENTPART", "IFCCOLUMN"])(
    "a beam as an %s",
    async (type) => {
      const { ends } = await inspected(COLUMNS + cast(10, span(), { type }));
      expect(ends.map(({ status, concrete }) => `${status} ${concrete!.name}`)).toEqual(both("ok C45/55"));
    },
  );

  it.each(["IFCMEMBER", "IFCBUILDINGELEMENTPROXY", "IFCBEAM"])("columns as %s", async (type) => {
    expect(await endsOf(BEAM + column(20, 0, 0, 4500, type) + column(21, 6000, 0, 4500, type))).toEqual(
      both("300×500 column"),
    );
  });

  it("a proxy of steel is no beam, and one of no material is named", async () => {
    const proxy = (of: string) =>
      inspected(COLUMNS + cast(10, span(), { type: "IFCBUILDINGELEMENTPROXY", name: "Duct", of }));
    expect(codes((await proxy("S355")).findings)).toEqual(["warning no-beam-ends"]);
    expect((await proxy("")).findings[0].message).toContain('element "Duct" T10');
  });

  it("says once that there are no columns", async () => {
    expect(codes((await inspected(BEAM)).findings)).toEqual(["warning no-columns"]);
    expect((await inspected(BEAM + COLUMNS)).findings).toEqual([]);
  });
});

describe("what joins leave", { timeout: 60_000 }, () => {
  it.each([0.3, 3, 25, 45])("a remnant %s thick is no section", async (thickness) => {
    const edge = thickness - 150;
    const plan = drawn(
      [-900, -150],
      [6900, -150],
      [6900, edge],
      [5800, edge],
      [5800, 150],
      [200, 150],
      [200, edge],
      [-900, edge],
    );
    const { ends } = await inspected(COLUMNS + cast(10, extrusion(plan, 500, `{${axes([0, 0, 3000])}}`)));
    expect(
      ends.map(({ measured: { section, support } }) => `${section.width}×${section.height} ${support.gap}`),
    ).toEqual(both("300×500 0"));
  });

  it.each([
    ["on its centre line", box([900, 2, 500], [-680, -1, 3000])],
    ["on its top, like a nib", box([400, 300, 3], [-180, -150, 3497])],
    ["standing on it", box([5560, 2, 200], [220, 148, 3500])],
    ["hanging under it", box([5560, 2, 200], [220, -150, 2800])],
  ])("a film %s", async (_, film) => {
    expect(await endsOf(COLUMNS + cast(10, `${span()},${film}`))).toEqual(both("300×500 column"));
  });

  it("a skin on the end of a nib does not close its notch", async () => {
    const body = inElevation([0, 100], [675, 100], [675, 0], [3000, 0], [3000, 600], [0, 600]);
    expect((await endsOf(cast(10, `${body},${box([2.4, 150, 550], [-2.4, -150, 50])}`)))[0]).toBe(
      "300×600 nib 500×675 free",
    );
  });

  it.each([5560, 3000, 1500])("a taper over %s is no dap", async (run) => {
    const taper = inElevation([220, 2800], [5780.1 - run, 2800], [5780, 3200], [5780, 3500], [220, 3500]);
    expect(await endsOf(COLUMNS + cast(10, taper))).toEqual(["300×700 column", "300×300 column"]);
  });

  it("a deep beam with a bite out of it is no wall panel", async () => {
    const bitten = [
      box([2400, 200, 1000], [220, -100, 2500]),
      box([760, 100, 1000], [2620, -100, 2500]),
      box([2400, 200, 1000], [3380, -100, 2500]),
    ];
    expect(await endsOf(COLUMNS + cast(10, bitten.join()))).toEqual(both("200×1000 column"));
  });

  it.each([
    ["after it", BEAM + cast(11, span(0, 6000))],
    ["before it", cast(11, span(0, 6000)) + BEAM],
    ["deeper than it", cast(11, between([0, -150, 3000], [6000, 150, 3650])) + BEAM],
  ])("an uncut copy %s is left out", async (_, beams) => {
    const { ends, leftOut } = await inspected(COLUMNS + beams);
    expect(ends.map(({ beam, status }) => `${beam.tag} ${status}`)).toEqual(both("T10 ok"));
    expect(leftOut.map(({ identity, finding }) => `${identity.tag} ${finding.code}`)).toEqual(["T11 duplicate-beam"]);
  });

  it("one uncut beam gives way to its two spans", async () => {
    const beams = cast(11, span(0, 12_000)) + BEAM + cast(12, span(6220, 11_780));
    const { ends } = await inspected(COLUMNS + column(22, 12_000) + beams);
    expect(ends.map(({ beam }) => beam.tag)).toEqual(["T10", "T10", "T12", "T12"]);
  });

  it.each([
    ["stop at it", 100],
    ["meet inside it", 0],
  ])("a wall carries two beams that %s", async (_, short) => {
    const wall = cast(30, box([200, 3000, 4500], [2900, -1500, 0]), { type: "IFCWALL" });
    const { ends } = await inspected(COLUMNS + wall + cast(10, span(220, 3000 - short)) + cast(11, span(3000 + short)));
    expect(ends.map(({ support }) => support!.tag)).toEqual(["T20", "T30", "T30", "T21"]);
  });

  it("a beam is not lengthened through a wall", async () => {
    const wall = cast(30, box([200, 3000, 4500], [200, -1500, 0]), { type: "IFCWALL" });
    expect(await endsOf(COLUMNS + wall + cast(10, span(420)))).toEqual(["300×500 other", "300×500 column"]);
  });

  it.each([
    [3250, "up", 1],
    [3050, "down", -1],
  ])("a splice at %s is named, and moving it %s as told mends the end", async (level, way, sign) => {
    const start = async (at: number) =>
      (await detailed(column(20, 0, 0, at) + column(22, 0, at, 6500) + column(21, 6000) + BEAM)).ends[0];
    const { status, findings } = await start(level);
    const { message } = findings.find(({ code }) => code === "splice-in-joint")!;
    const [, by] = new RegExp(`Move the splice ${way} by at least (\\d+) mm`).exec(message)!;
    expect([status, findings.some((finding) => finding.message.includes("taller"))]).toEqual(["failed", false]);
    expect(codes((await start(level + sign * Number(by))).findings)).not.toContain("error splice-in-joint");
  });
});

describe("stacked columns", () => {
  it("names a splice under a short top piece", async () => {
    const [start] = (await inspected(column(20, 0, 0, 3250) + column(22, 0, 3250, 3500) + column(21, 6000) + BEAM))
      .ends;
    expect(start.findings[0].message).toContain("spliced 250 mm below the top of the beam, where column T22");
  });
});

describe("materials", () => {
  it("assumes no stronger class than a name may mean", async () => {
    const classOf = async (name: string) =>
      (await inspected(COLUMNS + cast(10, span(), { name, of: "Concrete" }))).ends[0].concrete!.name;
    const names = ["Concrete beam C25 300x500", "Beam M25", "Beam M60", "B1"];
    expect(await Promise.all(names.map(classOf))).toEqual(["C20/25", "C20/25", "C35/45", "C35/45"]);
  });

  it("leaves out timber", async () => {
    const { ends, leftOut } = await inspected(COLUMNS + cast(10, span(), { of: "Fusta" }));
    expect([ends, leftOut[0].finding.code]).toEqual([[], "not-concrete"]);
  });
});

describe("check", () => {
  const rebar = (items: string) => element(30, { type: "IFCREINFORCINGBAR", items });
  const disk = (...points: number[][]) => `{IFCSWEPTDISKSOLID(${polyline(...points)},5.,$,$,$)}`;
  const checked = async (data: string) => checkModel(await read(data));

  it.each(["C245", ""])("a railing of the material '%s' is no host", async (of) => {
    const railing = cast(10, box([2000, 40, 40], [0, -20, 0]), {
      type: "IFCBUILDINGELEMENTPROXY",
      name: "Railing",
      of,
    });
    const { clashes, findings } = await checked(railing + rebar(disk([1000, 0, 10], [1000, 0, 200])));
    expect([clashes, codes(findings)]).toEqual([
      [],
      ["note check-rules", "note review-scope", "warning bars-without-host"],
    ]);
  });

  it("a bar on a face breaches its cover, and no more", async () => {
    const { clashes, findings } = await checked(BEAM + rebar(disk([1000, 153, 3250], [2000, 153, 3250])));
    expect([clashes.map(({ kind }) => kind), codes(findings)]).toEqual([
      ["cover"],
      ["note check-rules", "note review-scope"],
    ]);
  });

  it("a bar in pieces is one, and clashes with nothing", async () => {
    const round = "{IFCCIRCLEPROFILEDEF(.AREA.,$,$,8.)}";
    const leg = extrusion(round, 2000, `{${axes([1000, 0, 3100], [1, 0, 0], [0, 1, 0])}}`);
    const { bars, clashes } = await checked(
      BEAM + rebar(`${leg},${extrusion(round, 300, `{${axes([3000, 0, 3100])}}`, direction(0, 0, 1))}`),
    );
    expect([bars.length, clashes]).toEqual([1, []]);
  });
});
