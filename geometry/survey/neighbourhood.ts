import { type Finding, warning } from "../../calc/finding.ts";
import type { Frame } from "../frame.ts";
import { planIndex } from "../solid/plan-index.ts";
import { type Box, FURTHEST, meshBounds, soundPart } from "../solid/triangles.ts";
import { norm, type Vec3 } from "../vector.ts";
import type { Body, SupportingBeam, Survey } from "./beam-end.ts";
import { type Beam, Beams, BROKEN, brokenMesh } from "./beams.ts";
import { Columns } from "./columns.ts";
import { copiesOf, uncutFirst } from "./duplicates.ts";
import { isFlat, liesAlongside, PLANK, roomBeside } from "./planks.ts";

export interface Neighbour {
  readonly body: Body;
  readonly bounds: Box;
  /** Its place among the bodies, which settles ties. */
  readonly order: number;
  beam?: Beam;
  /** The beam as a support, once an end has met it. */
  carrier?: SupportingBeam;
  isDuplicate?: boolean;
  /** A duplicate of it that is left out. */
  copy?: Neighbour;
  /** A beam that could not be measured, or anything with corners that are not numbers. */
  isBroken: boolean;
}

/** Each band of this height has its own index in plan, so that storeys do not pile up. */
const BAND_HEIGHT = 6000;
const MOST_BANDS = 200;

export function nameOf({ body }: Neighbour): string {
  return body.label ?? (body.kind === "other" ? body.id : `${body.kind} ${body.id}`);
}

export function mayBeConcrete(body: Pick<Body, "substance">): boolean {
  return body.substance === "concrete" || body.substance === "unknown";
}

/** All bodies of a model, with the beams among them measured. */
export class Neighbourhood {
  readonly beams: Beams = new Beams();
  readonly columns: Columns = new Columns();
  readonly neighbours: readonly Neighbour[];
  readonly leftOut: Survey["leftOut"][number][] = [];
  private readonly bands = new Map<number, { meeting: (box: Box) => number[]; members: readonly Neighbour[] }>();

  constructor(bodies: readonly Body[]) {
    const all = bodies.map(neighbourOf);
    this.neighbours = all.filter(({ body }) => body.mesh.indices.length > 0);
    this.buildIndex();
    const beams = all.filter(({ body }) => body.kind === "beam" && mayBeConcrete(body));
    const refusals = beams.map((neighbour) => this.admit(neighbour));
    const duplicates = this.dropDuplicates();
    const planks = this.dropPlanks();
    for (const [i, neighbour] of beams.entries()) {
      const finding = refusals[i] ?? duplicates.get(neighbour) ?? (planks.has(neighbour) && PLANK);
      if (finding) this.leftOut.push({ id: neighbour.body.id, finding });
    }
  }

  /** The bodies whose bounds meet those of a box given in a frame, in their own order. */
  near(frame: Frame, { min, max }: Box): Neighbour[] {
    const low: [number, number, number] = [0, 0, 0];
    const high: [number, number, number] = [0, 0, 0];
    for (let i = 0; i < 3; i++) {
      const [x, y, z] = [frame.x[i]!, frame.y[i]!, frame.z[i]!];
      const middle = frame.origin[i]! + (x * (min[0] + max[0]) + y * (min[1] + max[1]) + z * (min[2] + max[2])) / 2;
      const size = Math.abs(x) * (max[0] - min[0]) + Math.abs(y) * (max[1] - min[1]) + Math.abs(z) * (max[2] - min[2]);
      low[i] = middle - size / 2;
      high[i] = middle + size / 2;
    }
    return this.within(low, high);
  }

  within(min: Vec3, max: Vec3): Neighbour[] {
    const found: Neighbour[] = [];
    for (const band of bandsOf(min[2], max[2])) {
      const { meeting, members } = this.bands.get(band) ?? {};
      for (const i of meeting?.({ min, max }) ?? []) {
        const neighbour = members![i]!;
        const isLevel = neighbour.bounds.min[2] <= max[2] && neighbour.bounds.max[2] >= min[2];
        if (isLevel && !neighbour.isDuplicate && !found.includes(neighbour)) found.push(neighbour);
      }
    }
    return found.sort((a, b) => a.order - b.order);
  }

  private buildIndex(): void {
    const byBand = new Map<number, Neighbour[]>();
    for (const neighbour of this.neighbours) {
      for (const band of bandsOf(neighbour.bounds.min[2], neighbour.bounds.max[2])) {
        if (!byBand.get(band)?.push(neighbour)) byBand.set(band, [neighbour]);
      }
    }
    for (const [band, members] of byBand) {
      this.bands.set(band, { meeting: planIndex(members.map(({ bounds }) => bounds)), members });
    }
  }

  private admit(neighbour: Neighbour): Finding | undefined {
    if (neighbour.isBroken) return brokenMesh("its mesh is empty or has coordinates that are not numbers");
    const beam = this.beams.measure(neighbour.body, neighbour.bounds);
    if ("code" in beam) {
      neighbour.isBroken = beam.code === BROKEN;
      return beam;
    }
    neighbour.beam = beam;
    return undefined;
  }

  /** One flat member alone may be a band beam. Several side by side are a floor, with the narrow ones among them. */
  private dropPlanks(): Set<Neighbour> {
    const planks = new Set<Neighbour>();
    for (const neighbour of this.neighbours) {
      const { beam } = neighbour;
      if (!beam || !isFlat(beam)) continue;
      for (const other of this.near(beam.tips[0].faceFrame, roomBeside(beam)))
        if (other.beam && liesAlongside(beam, other.beam)) planks.add(neighbour).add(other);
    }
    for (const plank of planks) plank.beam = undefined;
    return planks;
  }

  /** Of equal copies, the first in the model is kept. */
  private dropDuplicates(): Map<Neighbour, Finding> {
    const dropped = new Map<Neighbour, Finding>();
    const measured = this.neighbours.filter(({ beam }) => beam).reverse();
    for (const neighbour of measured.sort((a, b) => uncutFirst(a.beam!, b.beam!))) {
      const beam = neighbour.beam!;
      const { faceFrame, modelled } = beam.tips[0];
      const depth = -modelled.section.height / 2;
      const copies = copiesOf(beam, this.near(faceFrame, { min: [0, 0, depth], max: [beam.length, 0, depth] }));
      if (copies.length === 0) continue;
      neighbour.isDuplicate = true;
      neighbour.beam = undefined;
      for (const copy of copies) copy.copy = neighbour;
      const message = `It lies in the same place as ${copies.map(nameOf).join(" and ")}. Delete the copy that is not built.`;
      dropped.set(neighbour, warning("duplicate-beam", message));
    }
    return dropped;
  }
}

/** What is sound of a broken body stays in the index, so that the ends at it can name it. */
function neighbourOf(body: Body, order: number): Neighbour {
  const bounds = meshBounds(body.mesh);
  const isSound = body.mesh.indices.length % 3 === 0 && norm(bounds.min) + norm(bounds.max) < 2 * FURTHEST;
  if (isSound) return { body, bounds, order, isBroken: false };
  const mesh = soundPart(body.mesh);
  return { body: { ...body, mesh }, bounds: meshBounds(mesh), order, isBroken: true };
}

function bandsOf(bottom: number, top: number): number[] {
  const first = Math.floor(bottom / BAND_HEIGHT);
  const count = Math.min(MOST_BANDS, Math.floor(top / BAND_HEIGHT) - first + 1);
  const bands: number[] = [];
  for (let i = 0; i < count; i++) bands.push(first + i);
  return bands;
}
