import { describe, expect, it } from "vitest";
import { barLength, bodyDiameter } from "../../../../geometry/bar/bar.ts";
import { codes, element, material, point, polyline, properties, read, relate } from "./ifc-text.ts";

const rod = (drawn: number) =>
  `{IFCSWEPTDISKSOLID(${polyline([0, 0, 0], [3000, 0, 0])},${(drawn / 2).toFixed(3)},$,$,$)}`;

/** `attributes` are the steel grade, the nominal diameter and the area. */
const rebar = (drawn: number, attributes = "$,$,$", name = "Bar", type = "IFCREINFORCINGBAR") =>
  element(10, { type, name, items: rod(drawn) }).replace("'T10',$", `'T10',${attributes}`);

const ofType = (name: string, diameter: string) =>
  relate(
    "IFCRELDEFINESBYTYPE",
    10,
    `{IFCREINFORCINGBARTYPE('t',$,'${name}',$,$,$,$,$,$,.MAIN.,${diameter},$,$,$,$,$)}`,
  );

const size = (text: string) => properties(10, { Size: `IFCLABEL('${text}')` });
const TEKLA = "#20=IFCAPPLICATION($,'2024','Tekla Structures','T');\n";

async function sizesOf(data: string) {
  const { bars, findings } = await read(data);
  return [bars[0].bar!.diameter, bodyDiameter(bars[0].bar!), ...codes(findings)];
}

describe("a bar's nominal size", () => {
  it.each([
    ["its attribute", rebar(29, "$,25.,$"), 25, 29],
    ["its type", rebar(14) + ofType("Main", "12."), 12, 14],
    ["its area in mm²", rebar(19, "$,19.,201."), 16, 19],
    ["its area in cm²", rebar(14, "$,$,1.13"), 12, 14],
    ["its area in m²", rebar(23, "$,23.,0.000314"), 20, 23],
    ["a property", rebar(14, "$,14.,$") + size("12") + TEKLA, 12, 14],
    ["a property with a prefix", rebar(37) + size("T32"), 32, 37],
    ["an American number", rebar(18) + size("#5"), 15.875, 18],
    ["its body alone", rebar(28), 28, 28],
  ])("comes from %s", async (_, data, nominal, body) => expect(await sizesOf(data)).toEqual([nominal, body]));

  it.each([
    ["23", rebar(23, "$,23.,$"), 20, 23],
    ["19", rebar(19), 16, 19],
    ["29", rebar(29), 25, 29],
    ["31.5", rebar(31.5), 25, 31.5],
    ["a stated 13", rebar(15) + size("13"), 12, 15],
    ["a stated size above the body", rebar(16, "$,20.,$"), 16, 16],
    ["a stated size far under the body", rebar(25, "$,12.,$"), 12, 25],
    ["Tekla's body, with no property", rebar(14, "$,14.,$") + TEKLA, 14, 14],
  ])("is never rounded up, and is told, for %s", async (_, data, nominal, body) => {
    expect(await sizesOf(data)).toEqual([nominal, body, "warning bar-size-assumed"]);
  });
});

describe("a strand", () => {
  it.each([
    ["class", rebar(12.5, "$,.STRAND.,12.5,93.", "S1", "IFCTENDON")],
    ["grade", rebar(12.5, "'Y1860S7',$,$")],
    ["name", rebar(12.5, "$,$,$", "Spannlitze 0.5")],
    ["type", rebar(12.7) + ofType("7-wire strand", "$")],
    ["material", rebar(12.5) + material(10, "St 1570/1770")],
    ["grade in a property", rebar(12.7) + properties(10, { Grade: "IFCLABEL('ASTM A416')" })],
    ["area", rebar(15.7, "$,15.7,150.")],
    ["name, as a proxy", rebar(12.5, "$", "Strand", "IFCBUILDINGELEMENTPROXY")],
  ])("is known by its %s", async (_, data) => expect((await read(data)).bars).toMatchObject([{ tendon: true }]));

  it.each([
    ["a link round strands", rebar(10, "'B500B',$,$", "Strand confinement link")],
    ["a bar over its ribs", rebar(14, "$,14.,113.")],
    ["a bar of a strand's diameter", rebar(12.5, "'CA-50',12.5,122.7")],
  ])("is not %s", async (_, data) => expect((await read(data)).bars.map(({ tendon }) => tendon)).toEqual([undefined]));
});

it("rounds the corner where a directrix closes", async () => {
  const corners = [point(0, 0, 0), point(200, 0, 0), point(200, 400, 0), point(0, 400, 0), point(0, 0, 0)];
  const items = `{IFCSWEPTDISKSOLIDPOLYGONAL({IFCPOLYLINE((${corners}))},4.,$,$,$,20.)}`;
  const bar = (await read(element(10, { type: "IFCREINFORCINGBAR", items }))).bars[0].bar!;
  expect(bar.path.filter(({ kind }) => kind === "arc")).toHaveLength(4);
  expect(barLength(bar)).toBeCloseTo(1200 - 8 * 20 + 40 * Math.PI);
});
