import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";

const FLOORS = ["calc", "geometry", "plugin", "viewer"];
const root = new URL("../", import.meta.url);

const sources = FLOORS.flatMap((floor) =>
  readdirSync(new URL(floor, root), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.endsWith("vite.config.ts"))
    .map((name) => `${floor}/${name.replaceAll("\\", "/")}`),
).map((path) => {
  const text = readFileSync(new URL(path, root), "utf8");
  const imports = [...text.matchAll(/(?:^import |^(?:import|export|\}).* from |\bimport\()"([^"]+)"/gm)].map(
    ([, name]) => name!,
  );
  return { path, text, imports };
});

const edges = sources.flatMap(({ path, imports }) =>
  imports.filter((name) => name.startsWith(".")).map((name) => [path, posix.join(posix.dirname(path), name)] as const),
);

/** From the bottom up. */
const ORDERS = {
  "": FLOORS,
  "geometry/": ["solid", "bar", "cage", "survey", "clash", "review", "layout", "systems", "pieces", "solve", "explain"],
  "plugin/": ["words", "model", "input", "ifc", "load-path", "detail", "job", "export", "cli", "component"],
  "viewer/": ["scene", "state", "panels"],
};

test.each(Object.entries(ORDERS))("in /%s, imports go only downward", (parent, order) => {
  const inside = (path: string) => path.startsWith(parent) && path.slice(parent.length).includes("/");
  const levelOf = (path: string) => order.indexOf(path.slice(parent.length).split("/")[0]!);
  const between = edges.filter((edge) => edge.every(inside));
  expect(between.length).toBeGreaterThan(order.length);
  expect(between.flat().filter((path) => levelOf(path) < 0)).toEqual([]);
  expect(between.filter(([from, to]) => levelOf(to) > levelOf(from))).toEqual([]);
});

/** What is left when all that imports nothing, or that nothing imports, is taken away again and again. */
function inCircles(links: readonly (readonly [string, string])[]) {
  const [importing, imported] = [0, 1].map((side) => new Set(links.map((link) => link[side])));
  const left = links.filter(([from, to]) => imported.has(from) && importing.has(to));
  return left.length === links.length ? left : inCircles(left);
}

test("no files import each other in a circle, types included", () => {
  const circle = [..."abc"].map((name, i) => [name, "bca"[i]] as const);
  expect(inCircles([...circle, ["d", "a"]])).toEqual(circle);
  expect(inCircles(edges)).toEqual([]);
});

test("no folders do", () => {
  const betweenSiblings = edges.flatMap((edge) => {
    const [from, to] = edge.map((path) => path.split("/"));
    const depth = from.findIndex((name, i) => name !== to[i]) + 1;
    const areFolders = depth < from.length && depth < to.length;
    return areFolders ? [[from.slice(0, depth).join("/"), to.slice(0, depth).join("/")] as const] : [];
  });
  expect(inCircles(betweenSiblings)).toEqual([]);
});

test("only the command line touches Node", () => {
  const usesNode = ({ text, imports }: (typeof sources)[number]) =>
    imports.some((name) => name.startsWith("node:") || builtinModules.includes(name)) ||
    /\b(process|Buffer)\.\w+[(.]/.test(text);
  const users = sources.filter(usesNode).map(({ path }) => path);
  expect(users).toContain("plugin/cli/main.ts");
  expect(users.filter((path) => !path.startsWith("plugin/cli/"))).toEqual([]);
});

test("calc needs no package, and geometry none for files or scenes", () => {
  const packagesOf = (floor: string) =>
    sources
      .filter(({ path }) => path.startsWith(floor))
      .flatMap(({ imports }) => imports.filter((name) => !name.startsWith(".")));
  expect(packagesOf("calc/")).toEqual([]);
  expect(packagesOf("geometry/").filter((name) => !/^(earcut|flatbush|clipper2-ts|@noble\/hashes)/.test(name))).toEqual(
    [],
  );
});

test("the layout knows no system's formulas", () => {
  const fromLayout = edges.filter(([from]) => from.startsWith("geometry/layout/")).map(([, to]) => to);
  expect(fromLayout).toContain("calc/connection/web.ts");
  expect(fromLayout.filter((path) => /^calc\/(bsf|bb-box|half-joint|older-units|bearing)\//.test(path))).toEqual([]);
});

test("the solver knows a kind of piece only by the registry", () => {
  const fromSolver = edges.filter(([from]) => from.startsWith("geometry/solve/")).map(([, to]) => to);
  expect(fromSolver).toContain("geometry/pieces/registry.ts");
  expect(fromSolver.filter((path) => /^geometry\/pieces\/\w+\//.test(path))).toEqual([]);
});

test("only the registry names a connection system's folder from outside it", () => {
  const system = /\/systems\/(bsf|bb-box|half-joint|older-units)\//;
  const outsiders = sources.filter(({ path }) => !system.test(path) && path !== "geometry/systems/registry.ts");
  const reaching = outsiders.filter(({ path, imports }) =>
    imports.some((name) => system.test(posix.join(posix.dirname(path), name))),
  );
  expect(reaching.map(({ path }) => path)).toEqual([]);
});
