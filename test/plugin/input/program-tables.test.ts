import { describe, expect, test } from "vitest";
import { assign, beamRow, workbook } from "./fixtures.ts";

const header = (member) => ["Story", member, "Unique Name", "Output Case", "Station (m)", "V2 (kN)"];
const forces = (member, shear, loadCase = "ULS") => [
  header(member),
  ["Level 1", "B1", "B1", loadCase, 0, -shear],
  ["Level 1", "B1", "B1", loadCase, 6, shear],
];

const BEAMS = [["TABLE:  Element Forces - Beams"], ...forces("Beam", 140)];
const OTHERS = {
  Control: [["TABLE:  Program Control"], ["ProgramName", "License Number"], ["ETABS", "SECRET-1"]],
  Sections: [
    ["TABLE:  Frame Assignments - Sections"],
    ["Label", "Type", "Section"],
    ["B1", "Beam", "N/A"],
    ["B2", "Beam", "SECRET-2"],
  ],
  Points: [["TABLE:  Frame Loads - Point"], ["Label", "Force (kN)", "GUID"], ["B1", 900, "SECRET-3"]],
  Columns: [["TABLE:  Element Forces - Columns"], ...forces("Column", 700)],
  Braces: [["TABLE:  Element Forces - Braces"], ...forces("Label", 800)],
};

const asText = (tables) => tables.map((rows) => rows.map((cells) => cells.join()).join("\n")).join("\n\n");

describe("a program's other tables", () => {
  test.each([
    ["sheets", () => workbook({ Beams: BEAMS, ...OTHERS })],
    ["a text, after the beams", () => asText([BEAMS, ...Object.values(OTHERS)])],
    ["a text, before the beams", () => asText([...Object.values(OTHERS), BEAMS])],
  ])("in %s are left out in one line, and not quoted", async (_, content) => {
    const { kN, warnings, findings } = await assign(await content(), { model: beamRow({}) });
    expect([kN[0], kN[1], warnings.flat()]).toEqual([140, 140, []]);
    expect(findings).toMatchObject([{ severity: "note", message: expect.stringContaining("the 5 tables") }]);
    expect(findings[0].message).not.toMatch(/SECRET|License/);
  });

  test("a sheet with no title of the program's is a warning, and is named first", async () => {
    const { kN, findings } = await assign(await workbook({ Beams: BEAMS, ...OTHERS, Extra: forces("Column", 700) }));
    expect(kN[0]).toBe(140);
    expect(findings).toMatchObject([{ severity: "warning", message: expect.stringContaining('at "Extra", ') }]);
  });

  test("the user's own sheet among them is read", async () => {
    const own = [
      ["Tag", "Load (kN)"],
      ["B2", 75],
    ];
    expect((await assign(await workbook({ Beams: BEAMS, ...OTHERS, Own: own }))).kN).toEqual([140, 140, 75, 75]);
  });

  test("alone they are refused", async () => {
    await expect(assign(await workbook(OTHERS))).rejects.toThrow(/none with the internal forces of beams/);
    await expect(assign(asText([forces("Column", 700)]))).rejects.toThrow(/no column for the beam/);
  });
});

describe("envelopes", () => {
  test("one of no stated kind is named as the case to list", async () => {
    const rows = [
      ["Live", 40],
      ["ALL Max", 70],
      ["ALL Min", 140],
    ].flatMap(([name, shear]) => forces("Beam", shear, name).slice(1));
    const content = asText([[header("Beam"), ...rows]]);
    const [refusal] = (await assign(content)).ends[0].findings;
    expect(refusal).toMatchObject({
      code: "no-design-load",
      message: expect.stringMatching(/list "ALL" .*designCases/),
    });
    expect((await assign(content, { settings: { designCases: ["ALL"] } })).kN.slice(0, 2)).toEqual([140, 140]);
  });

  test.each(["170-", "#REF!", "-1.170"])("a least shear of %s fails its beam", async (cell) => {
    expect((await assign(`Tag,Vz max,Vz min\nB1,110,${cell}`)).kN[0]).toBe("bad-load");
  });

  test.each(["Tag,Vz max,Vz min", "Tag,Max shear (kN),Min shear (kN)", 'Tag,"V_Ed,max","V_Ed,min"'])(
    "%s gives the larger size, and says so",
    async (titles) => {
      const { kN, warnings } = await assign(`${titles}\nB1,110,-170\nB2,170,-110`);
      expect([kN, warnings[0]]).toEqual([[170, 170, 170, 170], ["load-sign-assumed"]]);
    },
  );
});
