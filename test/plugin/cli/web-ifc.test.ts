import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { loadWebIfc, withoutEntityClasses } from "../../../plugin/cli/web-ifc.ts";
import { readModel } from "../../../plugin/ifc/read/read-model.ts";
import { inRepo } from "./harness.ts";

test("the installed web-ifc loses the classes of all three schemas", () => {
  const script = readFileSync(createRequire(import.meta.url).resolve("web-ifc"));
  expect(String(script).match(/class IfcBeam extends/g)).toHaveLength(3);
  expect(withoutEntityClasses(script)).not.toMatch(/class IfcBeam\d* extends/);
});

test("a script of another shape stays whole", () => {
  const script = "var a = 1;\nFromRawLineData[1] = {};\nvar é = 2;";
  expect(withoutEntityClasses(Buffer.from(script))).toBe(script);
});

test("a model has the same meshes without them", async () => {
  const bytes = readFileSync(inRepo("samples/frame.ifc"));
  const { elements } = await readModel(bytes, { loadWebIfc });
  expect(elements.length).toBeGreaterThan(10);
  expect(elements).toEqual((await readModel(bytes)).elements);
});
