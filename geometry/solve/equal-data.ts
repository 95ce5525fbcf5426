import type { Cage } from "../cage/cage.ts";
import type { ExistingBar } from "../cage/part.ts";
import type { BeamRequest, Host } from "../layout/request.ts";

/** Gives equal data the same small number. An object that it has seen is known at once. */
export class Numbering {
  readonly #byObject = new WeakMap<object, number>();
  readonly #byText = new Map<string, number>();

  of(data: object, describe: () => string = () => JSON.stringify(data)): number {
    const known = this.#byObject.get(data);
    if (known !== undefined) return known;
    const text = describe();
    const number = this.#byText.get(text) ?? this.#byText.size;
    this.#byText.set(text, number);
    this.#byObject.set(data, number);
    return number;
  }

  ofBeam(beam: BeamRequest): number {
    return this.of(beam, () => {
      const { rules, section, concrete, existing, ...rest } = beam;
      return `${this.of(rules)} ${this.of(section)} ${concrete.name} ${JSON.stringify(rest)} ${describeBars(existing)}`;
    });
  }

  ofHost(host: Host): number {
    return this.of(host, () => {
      const { concrete, existing, ...rest } = host;
      return `${concrete.name} ${JSON.stringify(rest)} ${describeBars(existing)}`;
    });
  }
}

/** A bar of the model is known by its id and by where it lies, without its whole shape. */
function describeBars(existing: readonly ExistingBar[]): string {
  return existing
    .map(
      ({ id, bar, mesh }) => `${id}@${bar ? [bar.path[0]?.from, bar.path.at(-1)?.to] : mesh.positions.subarray(0, 9)}`,
    )
    .join();
}

function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    // Copies: where one line indexes both vectors and lists of objects, V8 boxes the numbers of all vectors for good.
    const [items, others] = [Object.values(a), Object.values(b)];
    return items.length === others.length && items.every((item, i) => isEqual(item, others[i]));
  }
  const keys = Object.keys(a) as (keyof typeof a)[];
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}

/** A column's congestion follows from the rest, so it need not be measured. A beam's counts the cages beside it too. */
function isSameCage(a: Cage, b: Cage): boolean {
  const keys = Object.keys(a) as (keyof Cage)[];
  const isSame = (key: keyof Cage): boolean =>
    (key === "congestion" && a.place === "column") || isEqual(a[key], b[key]);
  return keys.length === Object.keys(b).length && keys.every(isSame);
}

/** Different loads often lead to the same bars. Keeping one object for them makes them one type of cage. */
export class CagePool {
  readonly #byOutline = new Map<string, Cage[]>();
  readonly #kept = new Set<Cage>();

  share(cage: Cage): Cage {
    if (cage.existing.length > 0 || this.#kept.has(cage)) return cage;
    const key = `${cage.title} ${cage.parts.length} ${cage.guides.length} ${JSON.stringify(cage.parts.at(-1))} ${cage.truss[0]?.force}`;
    const alike = this.#byOutline.get(key) ?? [];
    const known = alike.find((other) => isSameCage(other, cage));
    if (known) return known;
    this.#byOutline.set(key, [...alike, cage]);
    this.#kept.add(cage);
    return cage;
  }
}
