import { readdirSync, readFileSync } from "node:fs";
import { Color } from "three";
import { describe, expect, test } from "vitest";
import { box } from "../../geometry/solid/solid.ts";
import { meshOf } from "../../geometry/solid/solid-mesh.ts";
import { trimBeam } from "../../geometry/survey/reasons.ts";
import { nearestFace } from "../../plugin/component/draw/faces.ts";
import { LIT } from "../../plugin/component/draw/steel.ts";
import { gapBetween, lengthSeen } from "../../viewer/scene/measure.ts";
import { titleOf, unseenCount, withAcknowledged } from "../../viewer/state/causes.ts";
import { designOptions, FIRST_JOINT } from "../../viewer/state/joint.ts";
import { inViewerWords, settingIn } from "../../viewer/state/messages.ts";
import { jointWith } from "../../viewer/state/remedies.ts";
import { matcherOf, searchable } from "../../viewer/state/search.ts";
import { inRepo } from "./browser.ts";

const sourcesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(inRepo(folder), { recursive: true })
      .filter((name) => name.endsWith(".ts") && !/^(cli|component)/.test(name))
      .map((name) => readFileSync(inRepo(`${folder}/${name}`), "utf8")),
  );

describe("the search", () => {
  const storeys = ["Level 1", "Level 2", "Level 10", "Level 1 Mezzanine"];
  const all = storeys.flatMap((storey) =>
    ["B1", "B12"].map((beam) => ({
      name: `${beam} ${storey}`,
      ...searchable([beam, `${storey}, A/1`], storey, ["1level1b1xyzXYZ"]),
    })),
  );
  const found = (search) => all.filter(matcherOf(search, storeys)).map(({ name }) => name);

  test.each([
    ["level 1", ["B1 Level 1", "B12 Level 1"]],
    ["B1  LEVEL 10", ["B1 Level 10"]],
    ["level 1 mezzanine b12", ["B12 Level 1 Mezzanine"]],
    ["xyz", []],
    ["(", []],
  ])("for %s", (search, names) => expect(found(search)).toEqual(names));

  test("finds a GlobalId", () => expect(found("b1xyzXYZ")).toHaveLength(8));
});

describe("measuring", () => {
  const bar = (diameter, ...points) => ({ point: points[0], bar: { diameter, points } });

  test("the gap of crossing bars is their least, wherever they are clicked", () => {
    const gap = gapBetween(bar(10, [0, 0, 0], [500, 0, 0]), bar(20, [300, -200, 40], [300, 200, 40]));
    expect(gap).toEqual({ kind: "Gap", from: [300, 0, 5], to: [300, 0, 30], length: 25 });
  });

  test("that of parallel bars is drawn at the click, and an overlap is negative", () => {
    const clicked = { ...bar(10, [0, 0, 0], [500, 0, 0]), point: [120, 0, 0] };
    expect(gapBetween(clicked, bar(10, [0, 30, 40], [500, 30, 40]))).toMatchObject({ from: [120, 3, 4], length: 40 });
    expect(gapBetween(clicked, bar(10, [0, 7, 0], [500, 7, 0])).length).toBe(-3);
  });

  test("a flat view measures what it shows", () => {
    const line = { kind: "Distance", from: [0, 0, 0], to: [59, 60, 0], length: Math.hypot(59, 60) };
    expect([lengthSeen(line, [0, 1, 0]), Math.round(lengthSeen(line, undefined))]).toEqual([59, 84]);
  });

  test("cover is to the surface: a void is one, and the face between two members is none", () => {
    const [beam, column] = [box([0, 0, 0], [1000, 300, 500]), box([-400, -50, -900], [0, 350, 900])].map(meshOf);
    const round = (point) => point?.map((mm) => Math.round(mm) + 0);
    expect(round(nearestFace([beam], [], [10, 40, 250]))).toEqual([0, 40, 250]);
    expect(round(nearestFace([beam, column], [], [10, 40, 250]))).toEqual([10, 0, 250]);
    expect(round(nearestFace([beam], [meshOf(box([520, -10, 100], [700, 310, 400]))], [500, 40, 250]))).toEqual([
      520, 40, 250,
    ]);
    expect(nearestFace([beam], [], [500, -5, 250])).toBeUndefined();
  });
});

test("a cause says how much to cut, and comes back when it reaches another end", () => {
  expect([trimBeam(0, 20, "column"), trimBeam(55, -35, "column")].map(titleOf)).toEqual(["cut 20 mm", "add 35 mm"]);
  const cause = (...ids) => ({ key: "k", ends: ids.map((id) => ({ id })) });
  const review = withAcknowledged({}, cause("a", "b"), true);
  expect([cause("a"), cause("a", "b", "c")].map((each) => unseenCount(review, each))).toEqual([0, 1]);
});

test("the form of a single joint takes a remedy's edits, and both sizes of a pair", () => {
  const end = { supportConcrete: "C30/37" };
  const stronger = { kind: "concrete", edits: { "beam/start": { concrete: "C45/55" } } };
  expect(jointWith(FIRST_JOINT, stronger, end)).toMatchObject({ concrete: "C45/55", columnConcrete: "C30/37" });
  const links = jointWith(FIRST_JOINT, { edits: { "beam/start": { stirrupDiameters: [8, 12] } } }, end);
  expect(designOptions(links, { stirrupDiameters: [8] }).settings.stirrupDiameters).toEqual([8, 12]);
  const support = { kind: "column", value: { width: 450, depth: 500 } };
  const pair = jointWith(FIRST_JOINT, { kind: "beam", value: { width: 360, height: 610 }, support }, end);
  expect(pair).toMatchObject({ beamWidth: 360, beamHeight: 610, columnWidth: 450, columnDepth: 500 });
});

test("no message of the pipeline keeps a flag", () => {
  const lines = sourcesIn("calc", "geometry", "plugin").flatMap((text) => text.split("\n"));
  const flagged = lines.filter((line) => /["`].*[ (]--[a-z]{3}/.test(line) && !/^\s*(\/[/*]|\*)/.test(line));
  expect(flagged.length).toBeGreaterThan(3);
  expect(flagged.map(inViewerWords).filter((line) => /--[a-z]{3}/.test(line))).toEqual([]);
  expect(inViewerWords("Give one in a loads table (--loads), or with --line-load or --load.")).toBe(
    "Give one in a loads table, or as a line load or a load under Inputs.",
  );
});

test.each([
  ["The beam needs at least these, or give its own as mainBars in the settings.", "mainBars"],
  ["Give it as halfJoint.horizontal in the settings.", "halfJoint.horizontal"],
  ["The filters in the settings leave this beam out.", "filters"],
  ["The pass rests on a bedding that is that strong: give bedding in the settings.", "halfJoint.bedding"],
  ["If they are beams of this model, give loads.offset or a mapping.", "loads.offset"],
  ["It is taken as concrete. If it is not, leave it out with a filter.", "filters"],
  ["Give it with --concrete or in the settings.", "concrete"],
  ["Row 7 of loads.csv is not used.", undefined],
  ["Cut 20 mm off this end.", undefined],
])("%s leads to its setting", (message, path) => expect(settingIn(message)).toBe(path));

test("no part has a colour near the selection's", () => {
  const sources = [...sourcesIn("geometry"), readFileSync(inRepo("plugin/component/draw/items.ts"), "utf8")];
  const colours = sources.flatMap((text) => text.match(/#[\da-f]{6}\b/g) ?? []);
  const channels = (colour) => new Color(colour).convertLinearToSRGB().toArray();
  const apart = (a, b) => Math.hypot(...channels(a).map((value, i) => 255 * (value - channels(b)[i])));
  expect(colours.length).toBeGreaterThan(25);
  expect(colours.filter((colour) => LIT.some((lit) => apart(colour, lit) < 90))).toEqual([]);
});
