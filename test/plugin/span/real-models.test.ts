import { expect, test } from "vitest";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { openModel } from "../../../plugin/detail/open-model.ts";
import { describeWithModels, modelBytes } from "../../models.ts";

describeWithModels("whole beams in real models, under 35 kN/m", () => {
  async function beamsOf(file: string) {
    const detailer = await openModel(modelBytes(file));
    return detailer.detail({ wholeBeams: true, lineLoad: 35, deferRemedies: true }).beams!;
  }

  test("revit-precast-10-storey: 95 % can be cast, in at most 20 marks", async () => {
    const marks = (await beamsOf("revit-precast-10-storey.ifc")).flatMap(({ pieceMark }) => pieceMark ?? []);
    expect(marks.length).toBeGreaterThanOrEqual(0.95 * 279);
    expect(new Set(marks).size).toBeLessThanOrEqual(20);
  });

  test("tekla-precast-project: its pads lie too near their supports' edges, but on longer supports bars keep their cover beside a dowel's hole", async () => {
    const inputs = { wholeBeams: true, lineLoad: 35, deferRemedies: true };
    const detailer = await openModel(modelBytes("tekla-precast-project.ifc"));
    // Pads from 0 to 120 mm, on supports that end at 135 mm, leave less than the 90 mm of Table 10.2.
    const short = detailer.detail(inputs).ends.filter(({ measured }) => measured.support.under?.to === 135);
    expect(short.length).toBeGreaterThanOrEqual(20);
    expect(short.filter(({ status }) => status !== "failed")).toEqual([]);

    const ends = detailer.survey.ends.map((end) => ({ ...end, support: { ...end.support, under: undefined } }));
    const { beams } = new Detailer(detailer.model, { ...detailer.survey, ends }).detail(inputs);
    const designed = beams!.filter(({ calculation }) => calculation);
    expect(designed.length).toBeGreaterThanOrEqual(12);
    expect(designed.filter(({ pieceMark }) => !pieceMark)).toEqual([]);
  });
});
