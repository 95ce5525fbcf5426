import { describe, expect, test } from "vitest";
import { parseSettings } from "../../../plugin/input/settings.ts";
import { assign, beamRow } from "./fixtures.ts";
import { asWorkbook, LAYOUTS, printout } from "./programs.ts";

const AGREE = { directions: "agree" };

/** Rows are `member,case,x,Vz` and then My, N, Mx, Vy and Mz. */
const scia = (...rows) => ["Name,Case,dx [m],Vz [kN],My [kNm],N [kN],Mx [kNm],Vy [kN],Mz [kNm]", ...rows].join("\n");
const sap = (...rows) => ["Frame,OutputCase,CaseType,StepType,Station (m),V2 (kN),M3 (kN-m)", ...rows].join("\n");
const staad = (...rows) => ["Beam,L/C,Node,Fy kN,Mz kNm", ...rows].join("\n");

/** The first beam's two loads, and the warnings at each end. */
async function first(content, settings = AGREE, options = {}) {
  const { kN, warnings } = await assign(content, { settings, load: 50, ...options });
  return [kN[0], kN[1], ...warnings.slice(0, 2).map((codes) => codes.join())];
}

test("a row of units is read where the first column is a force", async () => {
  const table = ["M3,V2,Station,Frame,OutputCase", "kip-ft,kip,m,,", "0,-50,0,B1,ULS", "0,60,6,B1,ULS"].join("\n");
  const [start, end] = await first(table);
  expect([start, end].map(Math.round)).toEqual([222, 267]);
});

describe("what acts at an end", () => {
  test.each([
    ["a fixed end", scia("B1,ULS,0,200,-80", "B1,ULS,6,-260,0"), ["end-moment", ""]],
    ["a fixed end, in end actions", staad("B1,ULS,1,200,0", ",,2,260,-80"), ["", "end-moment"]],
    ["torsion", scia("B1,ULS,0,200,0,0,0.4", "B1,ULS,6,-260,0,0,30"), ["", "end-torsion"]],
    ["a minor-axis moment", scia("B1,ULS,0,200,0,0,0,0,0.9", "B1,ULS,6,-260,0,0,0,0,-12"), ["", "end-moment"]],
    ["sagging at the faces, from pins on the axes", scia("B1,ULS,0.2,200,40", "B1,ULS,5.8,-260,52"), ["", ""]],
    ["hogging at a face", scia("B1,ULS,0.2,200,-40", "B1,ULS,5.8,-260,52"), ["end-moment", ""]],
    ["a larger minor shear", scia("B1,ULS,0,200,0,0,0,300", "B1,ULS,6,-260"), ["larger-force-unread", ""]],
    [
      "a larger shear inside",
      scia("B1,ULS,0,200", "B1,ULS,3,-400", "B1,ULS,6,-260"),
      Array(2).fill("larger-force-unread"),
    ],
    ["a member of another length", scia("B1,ULS,0,200", "B1,ULS,7.5,-260"), Array(2).fill("load-member-length")],
  ])("%s", async (_, content, warnings) => {
    expect(await first(content)).toEqual([200, 260, ...warnings]);
  });

  test("an axial force is handed on above a tenth of the reaction", async () => {
    const { ends } = await assign(scia("B1,ULS,0,200,0,-25", "B1,ULS,6,-260,0,-25"), { settings: AGREE });
    expect(ends.slice(0, 2).map(({ horizontal }) => horizontal?.value)).toEqual([25e3, undefined]);
  });

  test("signs that are all the other way are a convention, with a warning until the settings confirm it", async () => {
    const table = scia("B1,ULS,0,-200", "B1,ULS,6,260");
    expect(await first(table)).toEqual([200, 260, "load-sign-assumed", "load-sign-assumed"]);
    expect(await first(table, { ...AGREE, signs: "start-negative" })).toEqual([200, 260, "", ""]);
    expect(await first(table, { ...AGREE, signs: "start-positive" })).toEqual(["uplift", "uplift", "", ""]);
    expect((await assign(`${table}\nB2,ULS,0,90\nB2,ULS,6,-90`)).kN).toEqual(["uplift", "uplift", 90, 90]);
  });
});

describe("a table that may lack the governing shear fails the end, and --load does not stand in", () => {
  test.each([
    ["one station", scia("B1,ULS,0,200"), "load-member-incomplete"],
    ["stations that stop at midspan", scia("B1,ULS,0,200", "B1,ULS,3,-30"), "load-member-length"],
    ["a member over two beams", scia("B1,ULS,0,200", "B1,ULS,12,-260"), "load-member-length"],
    ["one node", staad("B1,ULS,1,200"), "load-member-incomplete"],
    ["a case that lacks an end", staad("B1,ULS1,1,200", ",,2,90", ",ULS2,1,100"), "load-member-incomplete"],
    ["a maximum with no minimum", sap("B1,ULS,,Max,0,-90", "B1,ULS,,Max,6,260"), "load-envelope-half"],
    ["a shear that is no number", staad("B1,ULS,1,200", ",,2,****"), "bad-load"],
    ["a minus behind a shear", scia("B1,ULS,0,200", "B1,ULS,6,260-"), "bad-load"],
    ["a blank shear", staad("B1,ULS,1,200,0", ",,2,,0"), "bad-load"],
    ["a blank station", scia("B1,ULS,0,200", "B1,ULS,6,-90", "B1,ULS,,-260"), "bad-end"],
    ["decimal commas among commas", staad("B1,ULS,1,200,5,0,0", ",,2,260,5,0,0"), "bad-row"],
    ["a number with two readings", staad("B1,ULS,1,1.200", ",,2,260"), "ambiguous-load"],
    ["single cases alone", sap("B1,Crane,LinStatic,,0,-90", "B1,Crane,LinStatic,,6,90"), "no-design-load"],
    ["a combination of one action", sap("B1,Dead,Combination,,0,-90", "B1,Dead,Combination,,6,90"), "no-design-load"],
    ["Robot's simple cases", "Bar/Node/Case;FZ (kN)\nB1/ 1/ 2;90\nB1/ 2/ 2;-90", "no-design-load"],
  ])("%s", async (_, content, code) => {
    expect((await first(content, {})).slice(0, 2)).toEqual([code, code]);
  });

  test("half an envelope is an error only where the other half governs", async () => {
    expect(await first(sap("B1,ULS,,Max,0,-90", "B1,ULS,,Max,6,260"))).toEqual([
      "load-envelope-half",
      260,
      "",
      "load-envelope-half",
    ]);
  });

  test("forces with no member stop the table", async () => {
    await expect(assign(staad(",ULS,1,200"))).rejects.toThrow(/row 2 has a force, but names no beam/);
  });
});

describe("cases", () => {
  const numbered = staad("B1,1,1,100", ",,2,130", ",3,1,-40", ",,2,-40", ",101,1,200", ",,2,260");

  test("the settings say which numbers are design combinations", async () => {
    expect((await first(numbered))[0]).toBe("uplift");
    expect(await first(numbered, { ...AGREE, designCases: "10*" })).toEqual([200, 260, "", ""]);
  });

  test("a combination with no limit state warns until the settings give one", async () => {
    const table = scia("B1,CO1/1,0,200", "B1,CO2/2,6,-260");
    expect(await first(table)).toEqual([200, 260, "load-assumed-factored", "load-assumed-factored"]);
    expect(await first(table, { ...AGREE, limitState: "ULS" })).toEqual([200, 260, "", ""]);
    expect((await first(table, { limitState: "SLS" }))[0]).toBe("no-design-load");
  });

  test("a table with no unit is in kN with a warning, or in the settings' unit", async () => {
    const table = "MEMBER,LOAD,JT,SHEAR-Y,SHEAR-Z\nB1,101 ULS,1,20,0.2\nB1,101 ULS,2,26,0.2";
    expect(await first(table)).toEqual([20, 26, "load-unit-assumed", "load-unit-assumed"]);
    expect(await first(table, { ...AGREE, unit: "tonf" })).toEqual([196.133, 254.9729, "", ""]);
  });

  const rfem = LAYOUTS["RFEM or RSTAB"]([{ name: "B1", cases: { A: [100, 130], B: [200, 260] } }], "kN");
  const [small, large] = Object.values(rfem);

  test("RFEM's load cases are known by their sheets' names", async () => {
    const [LC, CO] = ["LC1 - 4.1 Members - Internal F", "CO1 - 4.1 Members - Internal F"];
    expect((await first(await asWorkbook({ [LC]: small })))[0]).toBe("no-design-load");
    expect((await first(await asWorkbook({ [LC]: small, [CO]: large }))).slice(0, 2)).toEqual([200, 260]);
  });

  test("RFEM's result combinations have several rows at each location", async () => {
    const rows = [
      ["B1", 1, 0, "max", 200],
      ["", "", "", "min", 90],
      ["", 2, 6, "max", -80],
      ["", "", "", "min", -260],
    ];
    const sheet = [["Member", "Node", "Location", "", "Forces [kN]"], ["No.", "No.", "x [m]", "", "Vz"], ...rows];
    expect((await first(await asWorkbook({ "RC1 - ULS": sheet }))).join()).toBe("200,260,,");
  });

  test("a program's other sheets are no reactions", async () => {
    const joints = [
      ["Label", "Case", "FZ (kN)"],
      ["B1", "ULS", 5000],
    ];
    const { kN, messages } = await assign(await asWorkbook({ "CO1 ULS": large, Joints: joints }));
    expect([kN[0], messages]).toEqual([260, [expect.stringMatching(/"Joints".* is not read/)]]);
    await expect(assign("Story,Label,Unique Name,Output Case,FZ\nL1,B1,4,ULS,5000")).rejects.toThrow(
      /no layout that is known/,
    );
  });

  test("a case whose sheet has lost its header stops the table", async () => {
    const sheets = { "CO1 - 4.1 Members": small, "CO2 - 4.1 Members": large.slice(1) };
    await expect(assign(await asWorkbook(sheets))).rejects.toThrow(/"CO2 - 4.1 Members" has not the header/);
  });

  test("Tekla's numbered ends are a member's, and ours are the beam's", async () => {
    expect((await first("Reference,End,Fz (kN)\nB1,1,200\n,2,260", {})).slice(0, 2)).toEqual([260, 260]);
    expect(await first("Reference,End,Fz (kN)\nB1,start,200\nB1,end,260", {})).toEqual([200, 260, "", ""]);
  });

  test("Robot's points along a bar, and the sides of its envelope", async () => {
    const points = [
      ["origin (1)", "200,00>>", "90,00"],
      ["auto x=3,00", "0,00", "-9,00"],
      ["end (2)", "-80,00", "-260,00<<"],
    ];
    const rows = points.flatMap(([point, max, min]) => [`B1/ ${point}/ ULS+;${max}`, `B1/ ${point}/ ULS-;${min}`]);
    expect(await first(["Bar/Point/Case;FZ (kN)", ...rows].join("\n"))).toEqual([200, 260, "", ""]);
  });

  test("STAAD's forces in global axes are refused", async () => {
    const text = printout([{ name: "B1", cases: { ULS: [9, 9] } }], "kN").replace("SHEAR-Y", "FY");
    await expect(assign(text)).rejects.toThrow(/global axes/);
  });
});

describe("matching members", () => {
  const halves = scia("7,ULS,0,200,0", "7,ULS,3,-30,300", "8,ULS,0,-30,300", "8,ULS,3,-260,0");

  test("a number is a tag with a note, and with a warning where the nodes deny it", async () => {
    const model = beamRow({ tag: "1" }, { tag: "2" }, { tag: "3" });
    const table = (other) => staad("1,ULS,10,90", ",,11,90", `${other},ULS,11,90`, ",,12,90");
    expect((await assign(table(2), { model })).ends[0].findings).toMatchObject([
      { severity: "note", code: "load-number-matched" },
    ]);
    expect((await assign(table(3), { model })).warnings[0]).toEqual(["load-number-matched"]);
  });

  test("with a mapping, other numbers are no tags", async () => {
    const model = beamRow({ tag: "1" }, { tag: "2" });
    const { kN, messages } = await assign([staad("1,ULS,1,90", ",,2,90", "2,ULS,3,70", ",,4,70"), "Member,Tag\n1,2"], {
      model,
    });
    expect([kN, messages]).toEqual([
      ["no-load", "no-load", 90, 90],
      [expect.stringMatching(/no beam matches 1 analysis member \(2\)/)],
    ]);
  });

  test("the storey tells namesakes apart", async () => {
    const model = beamRow({}, { tag: "B1", storey: { name: "Level 2" } });
    const rows = [1, 2].flatMap((level) => [`Level ${level},B1,ULS,0,-${level}00`, `Level ${level},B1,ULS,6,50`]);
    expect((await assign(["Story,Beam,Output Case,Station,V2 kN", ...rows].join("\n"), { model })).kN).toEqual([
      100, 100, 200, 200,
    ]);
  });

  test.each([
    ["7 8,B1,same", [200, 260, "", ""]],
    ["7to8,B1,reversed", [260, 200, "", ""]],
    ["7,B1,\n8,B1,", [260, 260, "", ""]],
    ["7,B1,", ["load-member-length", "load-member-length", "end-moment", "end-moment"]],
  ])("elements by the mapping %j", async (rows, loads) => {
    expect(await first([halves, `Analysis member,Tag,Direction\n${rows}`], {})).toEqual(loads);
  });

  test("elements are joined for the span", async () => {
    const { spans } = await assign(halves, { settings: { members: [{ member: [7, 8], tag: "B1" }] } });
    const [{ length, cases }] = [...spans.values()][0].forces;
    expect([length, cases[0].stations.map(({ x }) => x)]).toEqual([6000, [0, 3000, 3000, 6000]]);
  });

  test("elements out of order give both ends the largest shear, with a warning", async () => {
    const settings = { ...AGREE, members: [{ member: [8, 7], tag: "B1" }] };
    expect(await first(halves, settings)).toEqual([260, 260, "load-elements-unordered", "load-elements-unordered"]);
  });

  test("nodes put elements in order, and turn those that run the other way", async () => {
    const table = staad(
      "9,ULS,4,260,0",
      ",,3,-100,300",
      "7,ULS,1,200,0",
      ",,2,-90,300",
      "8,ULS,2,90,-300",
      ",,3,100,300",
    );
    expect(await first(table, { members: [{ member: [9, 7, 8], tag: "B1" }] })).toEqual([260, 260, "", ""]);
  });

  function saf(members, more = {}) {
    const nodes = [0, 5.2, 6, 12].map((x, at) => [`N${at}`, x + 100, 0, 2.75]);
    const results = members.flatMap(([name, , length, a, b]) => [
      [name, "CO1", 0, a],
      [name, "CO1", length, b],
    ]);
    return asWorkbook({
      StructuralPointConnection: [["Name", "Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]"], ...nodes],
      StructuralCurveMember: [["Name", "Nodes"], ...members.map((member) => member.slice(0, 2))],
      StructuralLoadCombination: [
        ["Name", "Category"],
        ["CO1", "ULS (Ultimate Limit State)"],
      ],
      ResultInternalForce1D: [["Member", "Load combination", "Section at [m]", "Vz [kN]"], ...results],
      ...more,
    });
  }
  const PIECES = [
    ["M1", "N0;N1", 5.2, 200, -190],
    ["M2", "N2;N1", 0.8, 260, 190],
    ["M3", "N3; N2", 6, 70, -90],
  ];
  const settings = { offset: [-100_000, 0, 0] };

  test("coordinates find the beam, its elements and its direction", async () => {
    const { kN, warnings } = await assign(await saf(PIECES), { settings });
    expect([kN, warnings.flat()]).toEqual([[200, 260, 90, 70], []]);
    expect((await assign(await saf(PIECES))).messages).toEqual([
      expect.stringMatching(/3 analysis members.*loads.offset/),
    ]);
  });

  test("coordinates show a missing element, and go before a name", async () => {
    const { kN, warnings } = await assign(await saf([PIECES[0], PIECES[2].with(0, "B1")]), { settings });
    expect([kN, warnings[2]]).toEqual([
      ["load-member-incomplete", "load-member-incomplete", 90, 70],
      ["load-row-doubtful"],
    ]);
  });

  test("SAF's categories tell the limit state, and a model with no results is refused", async () => {
    const service = {
      StructuralLoadCombination: [
        ["Name", "Category"],
        ["CO1", "SLS (Serviceability Limit State)"],
      ],
    };
    expect((await assign(await saf(PIECES, service), { settings })).kN[0]).toBe("no-design-load");
    await expect(assign(await saf(PIECES, { ResultInternalForce1D: [] }))).rejects.toThrow(
      /applied loads, but no sheet/,
    );
  });
});

describe("a refusal prints a mapping that reads the table", () => {
  test.each([
    ["Stab;Lastfall;Auflager\nB1;K1;200", [200, 200]],
    ["Member,Station,Shear\nB1,0,200\nB1,6,-260", [260, 260]],
    ["Element,Load,Joint,Shear,Bending moment\nB1,901,1,200,0\nB1,901,2,260,0", [260, 260]],
  ])("%j", async (table, loads) => {
    const { message } = await assign(table).catch((fault) => fault);
    const { loads: settings } = parseSettings(JSON.parse(message.split("\n").at(-1)));
    expect(await first(table, settings)).toEqual([...loads, "", ""]);
  });

  test("it does not choose among several forces", async () => {
    const table = "Member,Station,Q1 (kN),Q2 (kN)\nB1,0,6,200";
    await expect(assign(table.replaceAll("Q", "S"))).rejects.toThrow('"shear":"one of: S1 (kN), S2 (kN)"');
    await expect(assign(table, { settings: { columns: { beam: "Member", reaction: "Q3" } } })).rejects.toThrow(
      /loads.columns.*"Q3"/,
    );
  });
});
