import { describe, expect, it } from "vitest";
import { withEdits } from "../../../plugin/detail/edits.ts";
import { applyEveryRemedy } from "./apply-remedies.ts";
import { codesOf, endOf, open, portal } from "./frames.ts";

const remediesOf = ({ findings }) => findings.flatMap(({ remedies = [] }) => remedies);
const kindsOf = (subject) => remediesOf(subject).map(({ kind }) => kind);

describe("remedies as data", () => {
  it("each makes the end pass when it is applied as an edit or to the model", async () => {
    const section = { width: 300, height: 550 };
    const detailer = await open(portal({ section }));
    const inputs = { load: 450 };
    const end = endOf(detailer.detail(inputs), "B1");
    expect(remediesOf(end).map(({ kind }) => kind)).toEqual(expect.arrayContaining(["beam", "load"]));
    for (const { kind, value, text } of remediesOf(end)) {
      expect(end.findings.at(-1)!.message).toContain(text);
      const changed =
        kind === "beam"
          ? (await open(portal({ section: value }))).detail(inputs)
          : detailer.detail(withEdits(detailer, inputs, { [end.id]: { [kind]: value } }));
      expect(endOf(changed, "B1").status, text).not.toBe("failed");
    }
  });

  it("offer another unit where the one asked for is too weak", async () => {
    const { ends } = (await open(portal())).detail({ load: 260, choices: { unit: "BSF225" } });
    expect(remediesOf(ends[0])[0]).toEqual({
      kind: "unit",
      value: "BSF300",
      text: "the unit BSF300",
      edits: { [ends[0].id]: { unit: "BSF300" } },
    });
  });

  it("are the same when deferred and asked for later", async () => {
    const frame = portal({ section: { width: 300, height: 350 } });
    const detailer = await open(frame);
    const deferred = detailer.detail({ load: 100, deferRemedies: true });
    const atOnce = (await open(frame)).detail({ load: 100 });
    expect(deferred.ends[0]!.status).toBe("failed");
    expect(codesOf(deferred.ends[0]!)).not.toContain("remedy");
    expect(detailer.remedyOf(deferred.ends[0]!.id)).toEqual(atOnce.ends[0]!.findings.at(-1));
    const findingsOf = ({ ends }) => ends.map(({ findings }) => findings);
    expect(findingsOf(detailer.withRemedies(deferred))).toEqual(findingsOf(atOnce));
  });

  it("are left out on request, and nothing else is", async () => {
    const detailer = await open(portal());
    const [withThem, without] = [true, false].map((remedies) => detailer.detail({ load: 600, remedies }).ends[0]);
    expect(codesOf(withThem)).toEqual([...codesOf(without), "remedy"]);
    expect(detailer.remedyOf(without.id)).toBeUndefined();
  });
});

describe("the first remedy is what a detailer would try first", () => {
  it.each([
    ["stirrupDiameters", { load: 300, settings: { stirrupDiameters: [6] } }],
    ["columnStirrupDiameters", { load: 280, settings: { columnStirrupDiameters: [6] } }],
    ["mainBars", { load: 220, settings: { mainBars: { count: 2, diameter: 12 } } }],
    ["cover", { load: 200, settings: { cover: 65 } }],
  ])("%s", async (kind, inputs) => {
    const detailer = await open(portal());
    expect(kindsOf(detailer.detail(inputs).ends[0])[0]).toBe(kind);
    expect(applyEveryRemedy(detailer, inputs).faults).toEqual([]);
  });

  it("a span that lacks cover is offered cover", async () => {
    const inputs = { lineLoad: 40, wholeBeams: true, settings: { exposure: "XC3", cover: 25 } };
    const detailer = await open(portal());
    // EC2 Table 4.4N, class S3: 20 mm, and 10 mm for deviation.
    expect(remediesOf(detailer.detail(inputs).pieces[0])).toMatchObject([{ kind: "cover", value: 30 }]);
    expect(applyEveryRemedy(detailer, inputs).faults).toEqual([]);
  });
});

describe("no remedy goes under", () => {
  // EC2 Table 4.4N for C45/55, which is class S3, and 10 mm for deviation. R180 needs the corner bars 80 mm in.
  // XD3 asks 50 mm of the column too, which the welded bars do not allow, so no cover in the beam mends it.
  it.each([
    [{}, [30]],
    [{ exposure: "XD1" }, [40]],
    [{ exposure: "XD3" }, []],
    [{ fire: "R180" }, []],
  ])("the cover of %o", async (classes, offered) => {
    const { ends } = (await open(portal())).detail({ load: 200, settings: { cover: 65, ...classes } });
    const covers = remediesOf(ends[0]).filter(({ kind }) => kind === "cover");
    expect([ends[0].status, covers.map(({ value }) => value)]).toEqual(["failed", offered]);
  });

  it("the beam's own weight", async () => {
    const section = { width: 300, height: 500 };
    const offered = async (length) => kindsOf((await open(portal({ section }, length))).detail({ load: 400 }).ends[0]);
    // 1.35 × 25 kN/m³ × 0.3 m × 0.5 m × 150 m / 2 is 380 kN, which is more than such an end can take.
    expect(await offered(6000)).toContain("load");
    expect(await offered(150000)).not.toContain("load");
  });
});
