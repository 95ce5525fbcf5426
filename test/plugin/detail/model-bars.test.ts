import { describe, expect, it } from "vitest";
import { checkModel, checkReport } from "../../../plugin/detail/check.ts";
import { readModel } from "../../../plugin/ifc/read/read-model.ts";
import { detail } from "../../../plugin/index.ts";
import { box, bytesOf, element, ifc, material, polyline } from "../ifc/read/ifc-text.ts";

/** A beam 300×600 from x = 220 to 5780, with its soffit at 2900, between two columns. */
function frame(bars = "", name = "B") {
  const columns = [-200, 5800].map((x, i) =>
    element(11 + i, { type: "IFCCOLUMN", items: box([400, 400, 4500], [x, -200, 0]) }),
  );
  const beam = element(10, { name, items: box([5560, 300, 600], [220, -150, 2900]) });
  return bytesOf(ifc(beam + columns.join("") + [10, 11, 12].map((id) => material(id, "C45/55")).join("") + bars));
}

/** `attributes` are the steel grade, the nominal diameter and the area. */
function bottom(drawn: number, attributes: string, { ys = [-90, 90], from = 250, z = 2960, id = 20 } = {}) {
  const items = ys.map(
    (y) => `{IFCSWEPTDISKSOLID(${polyline([from, y, z], [6000 - from, y, z])},${(drawn / 2).toFixed(2)},$,$,$)}`,
  );
  return element(id, { type: "IFCREINFORCINGBAR", items: items.join() }).replace(
    `'T${id}',$`,
    `'T${id}',${attributes}`,
  );
}

const strands = (options = {}) => bottom(12.5, "'Y1860S7',12.5,93.", { ys: [-25, 25], from: 220, ...options });

async function startOf(bytes: Uint8Array, options = {}) {
  const { report } = await detail(bytes, { load: 150, remedies: false, ...options });
  const { status, findings, checks } = report.ends[0];
  const told = findings.filter(({ code }) => /prestress|bar-size/.test(code));
  return { status, checks, told: told.map(({ severity, code }) => `${severity} ${code}`) };
}

const checked = async (bars: string) => checkReport(checkModel(await readModel(frame(bars))));

describe("bars that are drawn over their ribs", () => {
  it.each([
    [23, 20, "failed"],
    [29, 25, "ok"],
  ])("Ø%d holds as Ø%d does", async (drawn, size, status) => {
    const mainBars = async (body: number) => {
      const end = await startOf(frame(bottom(body, `$,${size}.,$`)));
      return [end.status, end.checks.find(({ id }) => id === "main-bars-at-tail-end")!.capacity];
    };
    const [overRibs, trueSize] = [await mainBars(drawn), await mainBars(size)];
    expect(overRibs).toEqual(trueSize);
    expect(overRibs[0]).toBe(status);
  });

  it("are told once at an end where their size is assumed", async () => {
    expect(await startOf(frame(bottom(29, "$,$,$")))).toMatchObject({
      status: "warning",
      told: ["warning bar-size-assumed"],
    });
  });

  it("weigh as their size, and clash as their body", async () => {
    const { totals, clashes } = await checked(bottom(23, "$,20.,$", { ys: [0, 20] }));
    expect(totals.mass).toBeCloseTo(2 * 5.5 * 2.466, 1);
    expect(clashes).toMatchObject([{ kind: "overlap", depth: 3 }]);
  });
});

describe("an end of a prestressed beam", () => {
  const WARNED = { status: "warning", told: ["warning prestressed-end"] };

  it("is not ok on strands", async () => expect(await startOf(frame(strands()))).toMatchObject(WARNED));

  it("is not ok on assumed bars", async () => {
    expect(await startOf(frame())).toMatchObject({ status: "ok", told: [] });
    expect(await startOf(frame("", "Pretensioned beam"))).toMatchObject(WARNED);
    expect(await startOf(frame(), { settings: { prestress: [{ tag: "T10" }] } })).toMatchObject(WARNED);
  });

  it("counts its ribbed bars alone", async () => {
    const beside = async (size: number) => startOf(frame(strands({ id: 21 }) + bottom(size, "$,$,$")));
    expect(await beside(25)).toMatchObject({ status: "ok", told: ["note prestressed-end"] });
    expect(await beside(20)).toMatchObject({ status: "failed" });
  });
});

describe("checking strands", () => {
  it("finds no breach at their cut ends, and weighs their wires", async () => {
    const { clashes, totals } = await checked(strands());
    expect(clashes).toEqual([]);
    expect(totals.mass).toBeCloseTo(2 * 5.56 * 93 * 7.85e-3, 2);
  });

  it.each([
    ["a strand's side", strands({ z: 2915 })],
    ["a strand that sticks out", strands({ from: 100 })],
    ["a ribbed bar's end", bottom(12, "$,$,$", { from: 220 })],
  ])("still finds one at %s", async (_, bars) => expect((await checked(bars)).totals.cover).toBe(2));
});
