import { describe, expect, it } from "vitest";
import { withEdits } from "../../../plugin/detail/edits.ts";
import { codesOf, endOf, open, portal } from "./frames.ts";

const remediesOf = (end) => end.findings.find(({ code }) => code === "remedy").remedies;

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
});
