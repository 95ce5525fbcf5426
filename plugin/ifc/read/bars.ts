import { type Finding, warning } from "../../../calc/finding.ts";
import type { Bar } from "../../../geometry/bar/bar.ts";
import type { ExistingBar } from "../../../geometry/cage/part.ts";
import { barsOfMesh } from "../../../geometry/clash/tube.ts";
import { IDENTITY } from "../../../geometry/frame.ts";
import type { Mesh } from "../../../geometry/solid/solid.ts";
import { boxesMeet, meshBounds } from "../../../geometry/solid/triangles.ts";
import type { Unread } from "../../../geometry/survey/unread.ts";
import { distance } from "../../../geometry/vector.ts";
import type { Element } from "../../model/model.ts";
import { memoised } from "../../words/patterns.ts";
import type { StepFile } from "../step/step-file.ts";
import { attempt, ifSound, Malformed } from "../step/syntax.ts";
import { type BarFacts, barFactsReader } from "./bar-facts.ts";
import { type Reading, uniqueIds } from "./elements.ts";
import type { Properties } from "./properties.ts";
import { lineage } from "./relations.ts";
import { joinPieces, withBends } from "./shape/bar-pieces.ts";
import { barsOfSolid, mappedBar } from "./shape/centre-line.ts";
import { isOnEarth, type Order, type Shapes } from "./shape/shapes.ts";
import { type SizedBar, sizedBar } from "./sized-bars.ts";
import { summary } from "./summary.ts";

const REINFORCEMENT = ["IFCREINFORCINGBAR", "IFCREINFORCINGMESH", "IFCTENDON"];

/** A faceted bar is drawn inside its circle, or with its area. Within these multiples, its body has the stated size. */
const FACETED = { least: 0.84, most: 1.11 };

/** A reinforcing element: for each of its solids a centre line, or the order for a mesh. */
export interface BarDraft {
  readonly expressId: number;
  readonly content: { readonly globalId: string; readonly solids: readonly (Bar | Order)[] } | Malformed;
}

export function draftBars(file: StepFile, shapes: Shapes): BarDraft[] {
  // A curve that is not read here may still give a mesh.
  const barsOf = memoised((id: number) => ifSound(() => barsOfSolid(file.get(id), shapes)));
  return file.idsOf(...REINFORCEMENT).map((expressId) => {
    const content = attempt(() => {
      const product = file.get(expressId);
      const solids = shapes.solidsOf(product).flatMap((solid): readonly (Bar | Order)[] => {
        const bars = barsOf(solid.id)?.map((local) => mappedBar(local, solid.frame));
        if (!bars?.every((bar) => bar !== undefined)) return [shapes.orderItem(solid)];
        if (!bars.every(isSound)) throw product.fault("has coordinates that are out of range");
        return bars;
      });
      return { globalId: product.text(0), solids };
    });
    return { expressId, content };
  });
}

function isSound({ diameter, path }: Bar): boolean {
  return isOnEarth(diameter) && path.every(({ from, to }) => from.every(isOnEarth) && to.every(isOnEarth));
}

/** Finds the centre lines in meshed solids. Equal solids are traced once. */
function tracer(shapes: Shapes): (order: Order) => Bar[] | Mesh {
  const traced = new Map<number, Bar[] | undefined>();
  function meshOf(order: Order): Mesh {
    const { mesh, omissions } = shapes.collect([order]);
    if (omissions[0]) throw new Malformed(omissions[0].cause);
    return mesh;
  }
  return (order) => {
    if (!traced.has(order.product)) {
      traced.set(order.product, barsOfMesh(meshOf({ ...order, frame: IDENTITY }))?.map(withBends));
    }
    const bars = traced.get(order.product)?.map((bar) => mappedBar(bar, order.frame));
    if (bars?.every((bar): bar is Bar => bar !== undefined && isSound(bar))) return bars;
    const mesh = meshOf(order);
    // A mapping may stretch one piece to the length of each bar.
    return (bars && barsOfMesh(mesh)?.map(withBends)) ?? mesh;
  };
}

/** Once the shapes are meshed: one entry for each physical bar, and the elements that cannot be read. */
export function finishBars(
  drafts: readonly BarDraft[],
  reading: Reading,
  elements: readonly Element[],
  properties: Properties,
): { bars: SizedBar[]; unread: Unread[]; findings: Finding[] } {
  const { file, shapes, relations } = reading;
  const trace = tracer(shapes);
  const factsOf = barFactsReader(reading, properties);
  const bars: SizedBar[] = [];
  const lost: { expressId: number; cause: string }[] = [];
  const uniqueId = uniqueIds();
  for (const { expressId, content } of drafts) {
    if (content instanceof Malformed || content.solids.length === 0) {
      const cause = content instanceof Malformed ? content.message : "it has no body";
      const isGroup = relations.parts.get(expressId)?.some((id) => REINFORCEMENT.includes(file.typeOf(id) ?? ""));
      if (content instanceof Malformed || !isGroup) lost.push({ expressId, cause });
      continue;
    }
    const product = file.get(expressId);
    const factsAt = factsOf(product);
    const pieces: Bar[] = [];
    const meshes: Mesh[] = [];
    for (const solid of content.solids) {
      const traced = "path" in solid ? solid : attempt(() => trace(solid));
      if (traced instanceof Malformed) lost.push({ expressId, cause: traced.message });
      else if (Array.isArray(traced)) for (const bar of traced) pieces.push(withoutFacets(bar, factsAt(bar.diameter)));
      else if ("path" in traced) pieces.push(traced);
      else meshes.push(traced);
    }
    const whole = [
      ...joinPieces(pieces).map((bar) => ({ bar })),
      ...meshes.filter((mesh) => !isKnuckle(mesh, pieces)).map((mesh) => ({ mesh })),
    ];
    const { globalId } = content;
    const name = uniqueId(globalId);
    const mark = product.text(7);
    for (const [index, shape] of whole.entries()) {
      const id = whole.length > 1 ? `${name}/${index + 1}` : name;
      const drawn: ExistingBar = { id, globalId, ...(mark && { mark }), ...shape };
      bars.push(sizedBar(drawn, factsAt(drawn.bar?.diameter ?? 0)));
    }
  }
  const hosts = new Map(lost.length > 0 ? elements.map(({ id, identity }) => [identity.expressId, id]) : []);
  const causes = lost.map(({ expressId, cause }) => `#${expressId}, where ${cause}`);
  return {
    bars,
    unread: lost.map((one) => unreadBar(one, reading, hosts)),
    findings: summary("unreadable-bars", "Existing bars that cannot be read, and so are not checked", causes),
  };
}

function withoutFacets(bar: Bar, { diameters }: BarFacts): Bar {
  const fitting = diameters.filter(
    (size) => bar.diameter >= FACETED.least * size && bar.diameter <= FACETED.most * size,
  );
  return fitting.length > 0 ? { ...bar, diameter: Math.max(...fitting) } : bar;
}

/** A ball that fills the corner between two pieces. */
function isKnuckle(mesh: Mesh, pieces: readonly Bar[]): boolean {
  const bounds = meshBounds(mesh);
  return pieces.some(
    ({ diameter, path }) =>
      distance(bounds.min, bounds.max) < 2 * diameter &&
      [path[0]!.from, path.at(-1)!.to].some((end) => boxesMeet(bounds, { min: end, max: end })),
  );
}

/** A bar of which the file shows nothing may be in any member, unless it is a part of one. */
function unreadBar(
  { expressId, cause }: { expressId: number; cause: string },
  { file, shapes, relations }: Reading,
  hosts: ReadonlyMap<number, string>,
): Unread {
  const product = ifSound(() => file.get(expressId));
  const reach = product && shapes.reachOf(product);
  const name = product ? product.text(0) : `#${expressId}`;
  const message = `Bar ${name} of the model cannot be read, and may lie at this end: ${cause}. The design neither counts it nor keeps clear of it. Mend it and export the model again.`;
  const finding = warning("unreadable-bars", message);
  const bodyId = lineage(relations, expressId)
    .map((id) => hosts.get(id))
    .find(Boolean);
  return !reach && bodyId ? { within: { bodyId, finding } } : { reach, nearby: { zone: "cage", finding } };
}
