import type { ExistingBar } from "../cage/part.ts";
import type { Store } from "../store.ts";
import type { BeamRequest, Host } from "./request.ts";

/** A bar that is there already is known by its id, its size and where it lies, without its whole shape. */
function barsNumber(store: Store, existing: readonly ExistingBar[]): number {
  const describe = ({ id, tendon, bar, mesh }: ExistingBar): string =>
    `${id}${tendon ? " tendon" : ""}@${bar ? [bar.diameter, bar.drawnDiameter, bar.path[0]?.from, bar.path.at(-1)?.to] : mesh.positions.subarray(0, 9)}`;
  return store.numberOf(existing, () => existing.map(describe).join());
}

/** Equal requests have the same number. */
export function beamNumber(store: Store, beam: BeamRequest): number {
  return store.numberOf(beam, () => {
    const { rules, section, concrete, existing, voids, short, ...rest } = beam;
    const large = [rules, section, voids].map((each) => store.numberOf(each));
    const inShort = short ? `${short.length} ${short.shared} ${store.idOf(short.opposite)}` : "";
    return `${large} ${concrete.name} ${barsNumber(store, existing)} ${inShort} ${JSON.stringify(rest)}`;
  });
}

export function hostNumber(store: Store, host: Host): number {
  return store.numberOf(host, () => {
    const { concrete, existing, ...rest } = host;
    return `${concrete.name} ${barsNumber(store, existing)} ${JSON.stringify(rest)}`;
  });
}
