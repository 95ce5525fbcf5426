import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { frameIfc } from "../../samples/frame-ifc.ts";
import { describeWithModels, modelPath } from "../models.ts";
import { saddlebar, scratchFolder } from "../plugin/cli/harness.ts";
import { countIn, topicsIn } from "../plugin/job/bcf-reader.ts";
import { analysisTable, FIRST_ISSUE, SECOND_ISSUE } from "../plugin/job/models.ts";
import { chromiumPath, enter, press, settled } from "./browser.ts";
import { CYAN, extent, LIME, pixelsWhere, verticesIn } from "./drawn.ts";
import {
  choose,
  downloaded,
  fileWith,
  isSame,
  openEnd,
  openTab,
  pick,
  reload,
  rows,
  textOf,
  type,
  useViewer,
} from "./harness.ts";

const shownIn = (page, label) => page.getByLabel(label, { exact: true }).inputValue();

describe.skipIf(!chromiumPath)("whole jobs in Chromium", () => {
  const { hosted, viewed } = useViewer();

  test("a job is saved, survives a reload and a crash, and takes a revised model", async () => {
    const { page, faults } = await hosted();
    await pick(
      page,
      fileWith("hall-a.ifc", frameIfc(FIRST_ISSUE)),
      fileWith("loads.csv", "Tag,Reaction (kN),Unit\nB1,100,\nB2,150,BSF300\nB3,120,"),
    );
    await press(page, "Use these loads");
    await openEnd(page, "b1 start");
    await enter(page, "Load (kN)", 180);
    await choose(page, "Unit", "BSF300");
    await openEnd(page, "b3 end");
    await enter(page, "Cover (mm)", 35);
    expect(await textOf(page, ".unsaved")).toBe("Not saved");

    await reload(page);
    await openEnd(page, "b1 start");
    expect([await shownIn(page, "Load (kN)"), await shownIn(page, "Unit")]).toEqual(["180", "BSF300"]);

    // A new tab knows nothing of the one that crashed.
    await page.evaluate("sessionStorage.clear()");
    await page.reload();
    await settled(page);
    expect(await textOf(page, ".draft")).toMatch(/Unsaved work on hall-a\.ifc.*2 ends edited/);
    await press(page, "Restore");
    const job = await downloaded(page, "Save job");
    expect(await textOf(page, ".unsaved")).toBe("");
    const { ends } = JSON.parse(
      (await saddlebar("detail", job, "--json", "--formats", "none", "--out", scratchFolder())).stdout,
    );
    expect(ends.map(({ load, unit }) => `${load.value} ${unit}`)).toEqual([
      ...["180 BSF300", "100 BSF225", "150 BSF300", "150 BSF300", "120 BSF225", "120 BSF225"],
    ]);
    expect(faults).toEqual([]);
    await page.context().close();

    const { page: next, faults: nextFaults } = await viewed(job);
    await openEnd(next, "b2 start");
    expect(await shownIn(next, "Unit")).toBe("BSF300");
    await choose(next, "Unit", "auto");
    expect(await textOf(next, ".inspector header")).toMatch(/BSF225/);

    await pick(next, fileWith("hall-b.ifc", frameIfc(SECOND_ISSUE)));
    const changes = await next.locator(".lists details").allInnerTexts();
    const under = (title) => changes.find((text) => text.startsWith(title));
    expect(under("Ends that are gone")).toMatch(/2\s+Beam B3, start.*Beam B3, end.*Its edit is dropped: cover 35/s);
    expect(under("New ends")).toMatch(/2\s+Beam B4, start.*skipped/s);
    expect(under("Beams drawn the other way")).toMatch(/2\s+Beam B1/s);
    expect(under("Other cages")).toMatch(/Beam B2, start.*350×600/s);
    await openEnd(next, "b1 end");
    expect([await shownIn(next, "Load (kN)"), await shownIn(next, "Unit")]).toEqual(["180", "BSF300"]);
    await reload(next);
    expect(await textOf(next, ".model-name")).toBe("hall-b.ifc");
    expect(nextFaults).toEqual([]);
  });

  describeWithModels("on real models", () => {
    test("ten storeys go from an analysis table to exported whole beams", async () => {
      const model = modelPath("revit-precast-10-storey.ifc");
      const { page, faults } = await hosted();
      await pick(page, model);
      // From column axis to column axis, as an analysis has them.
      const beams = await page.evaluate(`saddlebar.result.detailing.ends
        .filter(({ measured }) => measured.end === "start")
        .map(({ beam, measured }) => ({ name: beam.tag, storey: beam.storey.name, id: beam.globalId, span: (measured.length + 440) / 1e3 }))`);
      // With less than the walls on the beams weigh, the ends would fail.
      const [w, P] = [28, 20];
      await pick(page, fileWith("forces.csv", analysisTable(beams, { w, P })));
      expect(await textOf(page, "dialog")).toMatch(/ETABS.*at 558 ends/s);
      await press(page, "Use these loads");
      await page.getByLabel("Whole beams").click();
      await settled(page);
      expect(await textOf(page, ".cause")).toMatch(/^558 ends: cut 20 mm/);
      expect(await textOf(page, ".summary.beams")).not.toMatch(/Failed|Skipped/);

      await openEnd(page, beams[0].name);
      await openTab(page, "Span");
      const [, mark] = /Piece\s+(P\d+)/.exec(await textOf(page, ".inspector .tab-panel"));
      const colour = await page.evaluate("saddlebar.roles.find(({ name }) => name === 'Bottom bar').colour");
      const bottomBars = await page.evaluate(verticesIn(colour));
      const reach = Math.max(...[0, 2].map((axis) => extent(bottomBars, axis).reduce((from, to) => to - from)));
      expect(reach).toBeGreaterThan(0.75 * beams[0].span);
      await press(page, "Piece drawing");
      expect(await textOf(page, "dialog .sheet")).toContain(mark);
      await press(page, "Close");

      await press(page, "Export…");
      expect(await textOf(page, "dialog .callout")).toMatch(/279 whole beams/);
      const report = JSON.parse(readFileSync(await downloaded(page, "Export: Report, for programs (JSON)"), "utf8"));
      const moments = new Map(report.beams.map(({ globalId, values }) => [globalId, values.M_Ed]));
      expect(beams.map(({ id }) => moments.get(id))).toEqual(
        beams.map(({ span }) => expect.closeTo((w * span ** 2) / 8 + (P * span) / 4, 0)),
      );
      const ifc = readFileSync(await downloaded(page, "Export: Model with the bars (IFC)"), "latin1");
      const written = new Set(Array.from(ifc.matchAll(/IFCREINFORCINGBAR\('(.{22})'/g), ([, id]) => id));
      expect(written.size).toBe(report.totals.bars);
      expect(report.beams.filter(({ bars }) => bars.length === 0 || !bars.every((id) => written.has(id)))).toEqual([]);
      await press(page, "Export: Bending machine file (BVBS)");
      expect(await textOf(page, "dialog ul")).toContain(`${mark}.abs`);
      expect(faults).toEqual([]);
    });

    test("the clashes of a frame are reviewed, and the review reaches the BCF file", async () => {
      const model = modelPath("revit-frame-rebar.ifc");
      const { page, faults } = await hosted();
      await press(page, "Clash check");
      await pick(page, model);
      const { clashes, rules } = JSON.parse(
        (await saddlebar("check", model, "--json", "--out", scratchFolder())).stdout,
      );
      const total = clashes.length + rules.length;
      const counts = async () =>
        (await textOf(page, ".lists footer span")).replaceAll(",", "").match(/\d+/g).map(Number);
      const [listed, groups] = await counts();
      expect(listed).toBe(total);
      expect(groups).toBeLessThan(total / 3);
      expect(await page.evaluate("saddlebar.display.spots.length")).toBe(groups);

      await rows(page, "Clashes").first().click();
      await settled(page);
      expect(await page.evaluate(pixelsWhere(`(${CYAN}) || (${LIME})`))).toBeGreaterThan(300);
      const inGroup = Number(await rows(page, "Clashes").first().locator(".count").innerText());
      await type(page, "c");
      await page.keyboard.type("Tied on site");
      await type(page, "Enter", "Escape", "a");
      expect(await counts()).toEqual([total - inGroup, groups - 1, total - inGroup, total]);

      await press(page, /Duplicate$/);
      const [duplicates] = await counts();
      expect(duplicates).toBeGreaterThan(0);
      await press(page, "Accept listed");
      await press(page, /Duplicate$/);
      await press(page, /Rule$/);
      expect((await counts())[0]).toBe(rules.length);
      await rows(page, "Clashes").first().click();
      expect(await textOf(page, ".part-card")).toMatch(/Clause\s+EC2/);
      await press(page, "Accept listed");
      await press(page, /Rule$/);
      await enter(page, "Tolerance (mm)", 1);
      const open = clashes.length - inGroup - duplicates - clashes.filter(({ depth }) => depth < 0.995).length;
      expect(Math.abs((await counts())[2] - open)).toBeLessThanOrEqual(
        clashes.filter(({ depth }) => depth === 1).length,
      );

      await enter(page, "Beam cover (mm)", 20);
      await reload(page);
      const [, , stillOpen, now] = await counts();
      expect(now).toBeLessThan(total);
      await choose(page, "Review", "commented");
      expect((await counts())[0]).toBe(inGroup);

      const job = await downloaded(page, "Save job");
      await press(page, "Export…");
      const bcf = await downloaded(page, "Export: Findings (BCF)");
      const topics = topicsIn(readFileSync(bcf));
      expect([countIn(topics, "Open"), countIn(topics, "Closed")]).toEqual([stillOpen, now - stillOpen]);
      const commented = topics.filter(({ comments }) =>
        comments.some((text) => text.startsWith("Accepted. Tied on site")),
      );
      expect(commented.map(({ status }) => status)).toEqual(["Closed"]);
      const out = scratchFolder();
      await saddlebar("check", job, "--out", out);
      expect(isSame(bcf, join(out, "findings.bcf"))).toBe(true);
      expect(faults).toEqual([]);
    });
  });
});
