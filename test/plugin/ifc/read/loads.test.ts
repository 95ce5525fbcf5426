import { describe, expect, it } from "vitest";
import { readLoadName } from "../../../../plugin/ifc/read/loads/load-names.ts";
import {
  axes,
  codes,
  element,
  KILONEWTONS,
  MILLIMETRES,
  material,
  NEWTONS,
  placed,
  point,
  properties,
  read,
} from "./ifc-text.ts";

describe("names of properties", () => {
  it.each(
    "Reaction|V_Ed|VEd|V,Ed|Fv|F_V|Fv_Ed|R_Ed|DesignLoad|DESIGN_LOAD|Design reaction (kN)|Reaction V_Ed|Support Reaction|Shear force|Auflagerkraft|Reaction left|Reaction end 1|BSF_Load_kN".split(
      "|",
    ),
  )("%s holds for both ends", (name) => {
    expect(readLoadName(name)).toMatchObject({ end: undefined, meaning: expect.stringMatching(/reaction|load/) });
  });

  it.each([
    ["StartReaction", "start"],
    ["STARTREACTION", "start"],
    ["V_Ed_start", "start"],
    ["VEdStart", "start"],
    ["EndReactionStart", "start"],
    ["Fv_End [kN]", "end"],
    ["End Reaction - Total", "end"],
  ])("%s is at the %s", (name, end) => expect(readLoadName(name)?.end).toBe(end));

  it.each(
    "LoadBearing|ReactionToFire|V_Rd|Live Load|Line load|Design load (kN/m)|Total load|End|Start Extension|R|Reference|Shear reinforcement".split(
      "|",
    ),
  )("%s is no reaction", (name) => expect(readLoadName(name)).toBeUndefined());

  it.each(["Start Reaction - Dead", "Reaction SLS", "Horizontal reaction"])("%s is not the design reaction", (name) => {
    expect(readLoadName(name)?.meaning).toBe("other");
  });
});

describe("a beam's properties", () => {
  async function loadsOf(values: Record<string, string>, force = [NEWTONS], set = "Set") {
    const data = element(10) + material(10, "C35/45") + properties(10, values, set);
    const [{ loads, findings }] = (await read(data, { units: [MILLIMETRES, ...force] })).elements;
    return [loads.start?.value, loads.end?.value, ...codes(findings)];
  }

  it.each([
    ["IFCFORCEMEASURE(200000.)", [NEWTONS], 200e3],
    ["IFCFORCEMEASURE(200.)", [KILONEWTONS], 200e3],
    [`IFCFORCEMEASURE(200.),{${KILONEWTONS}}`, [NEWTONS], 200e3],
    ["IFCLABEL('200,5 kN')", [], 200.5e3],
    ["IFCTEXT('0.2MN')", [], 200e3],
    ["IFCFORCEMEASURE(-50.)", [KILONEWTONS], -50e3],
  ])("reads %s", async (Reaction, units, value) => expect(await loadsOf({ Reaction }, units)).toEqual([value, value]));

  it.each(["IFCREAL(200.)", "IFCLABEL('200')", "IFCREAL(200000.)", "IFCFORCEMEASURE(200.)"])(
    "says how it reads %s, which has no unit",
    async (V_Ed) => expect(await loadsOf({ V_Ed }, [])).toEqual([200e3, 200e3, "warning load-unit-assumed"]),
  );

  it.each([
    { Reaction: "IFCFORCEMEASURE(200.)" },
    { Reaction: "IFCLABEL('1,200 kN')" },
    { Reaction: "IFCLABEL('see drawing')" },
    { DesignLoad: "IFCLABEL('25 kN/m')" },
    { DesignLoad: "IFCLINEARFORCEMEASURE(25.)" },
    { Load: "IFCREAL(25.)" },
  ])("refuses %o", async (values) => {
    expect(await loadsOf(values)).toEqual([undefined, undefined, "warning load-not-used"]);
  });

  it.each([
    { Red: "IFCINTEGER(200)" },
    { RED: "IFCREAL(0.8)" },
    { "Red 2": "IFCINTEGER(64)" },
    { Fed: "IFCINTEGER(3)" },
    { Fy: "IFCREAL(500.)" },
    { Rd: "IFCLABEL('Mill Road')" },
    { Rz: "IFCPLANEANGLEMEASURE(90.)" },
  ])("passes over %o, which only spells a force", async (values) => {
    expect(await loadsOf(values, [NEWTONS], "Pset_LoadBearing")).toEqual([undefined, undefined]);
  });

  it.each(["Rd", "VD", "Rz", "Ved", "Shear", "R end"])("needs more than the letters of %s", async (name) => {
    const bare = { [name]: "IFCREAL(90.)" };
    expect(await loadsOf(bare)).toEqual([undefined, undefined, "warning load-not-used"]);
    expect((await loadsOf(bare, [], "Design loads")).slice(0, 3)).toEqual([90e3, 90e3, "warning load-unit-assumed"]);
  });

  it.each([{ Red: "IFCFORCEMEASURE(90000.)" }, { RED: "IFCLABEL('90 kN')" }, { "Red (kN)": "IFCREAL(90.)" }])(
    "reads %o by its measure or unit",
    async (values) => expect(await loadsOf(values)).toEqual([90e3, 90e3]),
  );

  it("takes no force of a lifting anchor for the reaction, and doubts a lone Rd", async () => {
    for (const name of ["Rd", "Load"]) {
      const values = { [name]: "IFCLABEL('40 kN')" };
      expect(await loadsOf(values, [], "Lifting anchor")).toEqual([undefined, undefined, "warning load-not-used"]);
    }
    expect(await loadsOf({ Rd: "IFCLABEL('40 kN')" })).toEqual([40e3, 40e3, "warning load-assumed-factored"]);
  });

  it("takes the unit from the name", async () => {
    expect(await loadsOf({ "Reaction (kN)": "IFCREAL(200.)" })).toEqual([200e3, 200e3]);
    expect(await loadsOf({ Reaction_kN: "IFCFORCEMEASURE(200.)" })).toEqual([
      200e3,
      200e3,
      "warning load-unit-assumed",
    ]);
  });

  it("keeps the ends apart, and takes the largest at each", async () => {
    const [low, high] = ["IFCLABEL('100 kN')", "IFCLABEL('300 kN')"];
    expect(await loadsOf({ StartReaction: high, EndReaction: low })).toEqual([300e3, 100e3]);
    expect(await loadsOf({ Reaction: low, EndReaction: high })).toEqual([100e3, 300e3]);
    expect(await loadsOf({ StartReaction: low })).toEqual([100e3, undefined]);
    expect(await loadsOf({ EndReaction: low })).toEqual([100e3, 100e3, "note load-both-ends"]);
  });

  it("passes over a set of service loads", async () => {
    const found = await loadsOf({ Reaction: "IFCLABEL('100 kN')" }, [], "Loads_SLS");
    expect(found).toEqual([undefined, undefined, "note load-not-used"]);
  });
});

describe("structural reactions", () => {
  const node = (condition = "$") =>
    `#10=IFCSTRUCTURALPOINTCONNECTION('n',$,$,$,$,${placed([0, 0, 3000])},{IFCPRODUCTDEFINITIONSHAPE($,$,({IFCTOPOLOGYREPRESENTATION(#2,'Reference','Vertex',({IFCVERTEXPOINT(${point(200, 0, 0)})}))}))},$,${condition});`;

  function reaction(id: number, kN: number, [name, kind, action = "NOTDEFINED"]: string[], axesOf = "GLOBAL") {
    const group = `{IFCSTRUCTURALLOADGROUP('g',$,'${name}',$,$,.${kind}.,.${action}.,.NOTDEFINED.,1.,$)}`;
    return `#${id}=IFCSTRUCTURALPOINTREACTION('r',$,$,$,$,$,$,{IFCSTRUCTURALLOADSINGLEFORCE($,$,$,${kN}.,$,$,$)},.${axesOf}_COORDS.);
      #${id + 100}=IFCRELCONNECTSSTRUCTURALACTIVITY('c',$,$,$,#10,#${id});
      #${id + 200}=IFCRELASSIGNSTOGROUP('a',$,$,$,(#${id}),$,{IFCSTRUCTURALRESULTGROUP('s',$,$,$,$,.NOTDEFINED.,${group},.T.)});`;
  }

  async function valuesOf(data: string) {
    const { reactions, findings } = await read(data, { units: [MILLIMETRES, KILONEWTONS] });
    return [...reactions.map(({ value }) => value), ...codes(findings)];
  }

  const ULS = ["ULS 1", "LOAD_COMBINATION"];
  const dead = reaction(20, 80, ["G", "LOAD_CASE", "PERMANENT_G"]);

  it("places a reaction at its node", async () => {
    const { reactions } = await read(node() + reaction(20, 200000, ULS));
    expect(reactions).toEqual([{ value: 200e3, point: [200, 0, 3000], origin: expect.stringContaining("ULS 1") }]);
  });

  it("keeps the size of the horizontal part", async () => {
    const { reactions } = await read(
      node() + reaction(20, 200000, ULS).replace("FORCE($,$,$,", "FORCE($,30000.,-40000.,"),
    );
    expect(reactions).toMatchObject([{ value: 200e3, horizontal: 50e3 }]);
  });

  it("takes the ultimate combinations, uplift included, and no other results", async () => {
    const others = dead + reaction(21, 130, ["SLS", "LOAD_COMBINATION"]);
    expect(await valuesOf(node() + others + reaction(22, 200, ULS) + reaction(23, -10, ULS))).toEqual([200e3, -10e3]);
  });

  it("makes no design load of load cases", async () => {
    const cases = reaction(20, 80, ["LC1", "LOAD_CASE"]) + reaction(21, 50, ["LC2", "LOAD_CASE"]);
    expect(await valuesOf(node() + cases)).toEqual(["warning reactions-not-used"]);
    expect(await valuesOf(node() + dead)).toEqual(["warning reactions-not-used"]);
  });

  it("takes a sole, unspecified load case with a warning", async () => {
    expect(await valuesOf(node() + reaction(20, 80, ["LC1", "LOAD_CASE"]))).toEqual([
      80e3,
      "warning reactions-assumed",
    ]);
  });

  it("turns local axes into the world's", async () => {
    expect(await valuesOf(node(`{${axes([0, 0, 0], [0, 0, -1])}}`) + reaction(20, -200, ULS, "LOCAL"))).toEqual([
      200e3,
    ]);
  });
});
