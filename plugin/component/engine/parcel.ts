import type { Cage } from "../../../geometry/cage/cage.ts";
import type { BarPart } from "../../../geometry/cage/part.ts";
import type { BarMark, DetailedEnd, DetailedPiece, Detailing, PlacedCage } from "../../model/detailing.ts";
import { withBeams } from "../../model/piece.ts";

// A `Detailing` on its way out of a worker. Only what is new travels, and what is not keeps its identity on the page.

type Ref = number;

type PackedCage = Omit<PlacedCage, "host" | "cage"> & Record<"host" | "cage", Ref>;

interface PackedEnd extends Omit<DetailedEnd, "beam" | "support" | "measured" | "calculations" | "cages"> {
  readonly beam: Ref;
  readonly support?: Ref;
  readonly measured: Ref;
  readonly calculations: readonly Ref[];
  readonly cages: readonly { readonly placed: Ref; readonly partIds?: readonly string[] }[];
}

/** Whatever its kind, each object among a piece's values travels by itself, and each end or cage as the one that it is. */
interface PackedPiece {
  readonly plain: object;
  readonly refs: Readonly<Record<string, Ref | readonly Ref[]>>;
}

type Entry =
  | { readonly value: object }
  | { readonly placed: PackedCage }
  | { readonly end: PackedEnd }
  | { readonly piece: PackedPiece };

export interface Parcel {
  /** Each comes after those that it refers to. */
  readonly added: readonly (readonly [Ref, Entry])[];
  readonly dropped: readonly Ref[];
  readonly ends: readonly Ref[];
  readonly pieces?: readonly Ref[];
  readonly cages: readonly Ref[];
  /** For each cage, the marks of its bars in order. */
  readonly marks: readonly (readonly [cage: Ref, marks: readonly Ref[]])[];
  readonly rest: Omit<Detailing, "ends" | "pieces" | "beams" | "cages" | "marks">;
}

function barsOf(cage: Cage): BarPart[] {
  return cage.parts.filter((part) => part.kind === "bar");
}

export class Packer {
  /** What the pipeline keeps between runs is known by its identity, and what it makes anew by its text. */
  #sent = new Map<object | string, Ref>();
  #used = new Map<object | string, Ref>();
  #added: [Ref, Entry][] = [];
  #count = 0;

  pack({ ends, pieces, beams: _, cages, marks, ...rest }: Detailing): Parcel {
    this.#used = new Map();
    this.#added = [];
    const placed = new Map(cages.map((each) => [each, this.#placed(each)]));
    const packedEnds = ends.map((end) => this.#end(end, placed));
    const known = new Map<unknown, Ref>([...placed, ...ends.map((end, i) => [end, packedEnds[i]!] as const)]);
    const packedPieces = pieces?.map((piece) => this.#piece(piece, known));
    const packedMarks = [...new Set(cages.map(({ cage }) => cage))].map(
      (cage) => [this.#shared(cage), barsOf(cage).map((part) => this.#mark(marks.get(part)!))] as const,
    );
    const dropped = [...this.#sent].filter(([key]) => !this.#used.has(key)).map(([, ref]) => ref);
    this.#sent = this.#used;
    return {
      added: this.#added,
      dropped,
      ends: packedEnds,
      pieces: packedPieces,
      cages: [...placed.values()],
      marks: packedMarks,
      rest,
    };
  }

  #ref(key: object | string, entry: Entry): Ref {
    let ref = this.#used.get(key) ?? this.#sent.get(key);
    if (ref === undefined) {
      ref = ++this.#count;
      this.#added.push([ref, entry]);
    }
    this.#used.set(key, ref);
    return ref;
  }

  #shared(value: object): Ref {
    return this.#ref(value, { value });
  }

  #mark(value: BarMark): Ref {
    return this.#ref(`${value.mark} ${value.key}`, { value });
  }

  #placed(given: PlacedCage): Ref {
    const placed = { ...given, host: this.#shared(given.host), cage: this.#shared(given.cage) };
    return this.#ref(JSON.stringify(placed), { placed });
  }

  #end(given: DetailedEnd, placed: ReadonlyMap<PlacedCage, Ref>): Ref {
    const end: PackedEnd = {
      ...given,
      beam: this.#shared(given.beam),
      support: given.support && this.#shared(given.support),
      measured: this.#shared(given.measured),
      calculations: given.calculations.map((calculation) => this.#shared(calculation)),
      cages: given.cages.map((each) => ({ ...each, placed: placed.get(each.placed)! })),
    };
    return this.#ref(JSON.stringify(end), { end });
  }

  #piece(given: DetailedPiece, known: ReadonlyMap<unknown, Ref>): Ref {
    const { id, status, findings, frame, symmetries } = given;
    const plain: Record<string, unknown> = { id, status, findings, frame, symmetries };
    const refs: Record<string, Ref | readonly Ref[]> = {};
    for (const [key, value] of Object.entries(given).filter(([name]) => !(name in plain))) {
      if (Array.isArray(value) && value.every((item) => known.has(item)))
        refs[key] = value.map((item) => known.get(item)!);
      else if (typeof value === "object") refs[key] = known.get(value) ?? this.#shared(value);
      else plain[key] = value;
    }
    const piece = { plain, refs };
    return this.#ref(JSON.stringify(piece), { piece });
  }
}

/** It must see every parcel of one packer, in order. */
export class Unpacker {
  readonly #held = new Map<Ref, object>();

  unpack({ added, dropped, ends, pieces, cages, marks, rest }: Parcel): Detailing {
    for (const ref of dropped) this.#held.delete(ref);
    for (const [ref, entry] of added) this.#held.set(ref, this.#open(entry));
    const byPart = new Map<BarPart, BarMark>();
    for (const [cage, refs] of marks) {
      for (const [i, part] of barsOf(this.#get(cage)).entries()) byPart.set(part, this.#get(refs[i]!));
    }
    const whole = withBeams(pieces && this.#all<DetailedPiece>(pieces));
    return { ...rest, ...whole, ends: this.#all(ends), cages: this.#all(cages), marks: byPart };
  }

  #get<Value>(ref: Ref): Value {
    return this.#held.get(ref) as Value;
  }

  #all<Value>(refs: readonly Ref[]): Value[] {
    return refs.map((ref) => this.#get(ref));
  }

  #piece({ plain, refs }: PackedPiece): object {
    const values = Object.entries(refs).map(([key, ref]) => [
      key,
      typeof ref === "number" ? this.#get(ref) : this.#all(ref),
    ]);
    return { ...plain, ...Object.fromEntries(values) };
  }

  #open(entry: Entry): object {
    if ("piece" in entry) return this.#piece(entry.piece);
    if ("value" in entry) return entry.value;
    if ("placed" in entry) {
      const { placed } = entry;
      return { ...placed, host: this.#get(placed.host), cage: this.#get(placed.cage) } satisfies PlacedCage;
    }
    const { end } = entry;
    return {
      ...end,
      beam: this.#get(end.beam),
      support: end.support === undefined ? undefined : this.#get(end.support),
      measured: this.#get(end.measured),
      calculations: this.#all(end.calculations),
      cages: end.cages.map((each) => ({ ...each, placed: this.#get(each.placed) })),
    } satisfies DetailedEnd;
  }
}
