import type { Action, Category } from "../../calc/actions/action.ts";
import { times, together } from "../../calc/actions/action.ts";
import type { Combining, LoadCombination } from "../../calc/actions/combination.ts";
import { combining, designCombinations, designValue } from "../../calc/actions/combination.ts";
import type { AnnexName } from "../../calc/ec2/annex.ts";
import type { Finding } from "../../calc/finding.ts";
import { normalOf } from "../../geometry/solid/triangles.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import { DEGREE, norm, X, Y } from "../../geometry/vector.ts";
import { merged, unmatchedEntries } from "../input/resolver.ts";
import { createSelection, hasPatterns } from "../input/selection.ts";
import type { Selector } from "../input/settings-fields.ts";
import type { Settings } from "../input/settings-schema.ts";
import { InputError } from "../input-error.ts";
import type { Identity } from "../model/model.ts";
import { memoised } from "../words/patterns.ts";
import type { Acting, PathElement } from "./path-element.ts";

/** Per mm², in N. */
export interface FloorLoad {
  readonly action: Action;
  readonly category: Category;
  /** The design value while the slab is laid: its own weight, and the workers on it. */
  readonly inErection: number;
  /** Why it may be too small. */
  readonly doubt?: string;
}

/** What the settings put on an element that is no slab and no measured beam, in N and mm. */
export interface OwnLoads {
  readonly added: Action;
  readonly unitWeight?: number;
  /** The settings have answered for what it carries, and with a permanent load also for what it weighs. */
  readonly isStated: boolean;
  readonly isWeighed: boolean;
}

/** An entry of `addedLoads` on one beam, in N and mm. */
export interface AddedLoad {
  readonly from: number;
  readonly to: number;
  readonly y: number;
  readonly action: Action;
}

/** EN 1991-1-6 Table 4.1, q_ca, in kN/m². */
const CONSTRUCTION_LOAD = 1;

/** No concrete slab is lighter than the smaller of these, in kN/m² and in kN/m³ of a solid that leaves out its cores. */
const LIGHTEST_SLAB = { perArea: 2.4, perVolume: 10 };

/** kN/m² in N/mm², and kN/m³ in N/mm³. */
const PER_AREA = 1e-3;
const PER_VOLUME = 1e-6;

/** Finds the entries that pick an element. One with no key picks all. */
function picker<Entry extends Selector>(entries: readonly Entry[] = []): (element: PathElement) => Entry[] {
  const selection = createSelection(entries);
  return memoised(({ element }: PathElement) => {
    const picked = entries.length > 0 ? selection(element.identity) : [];
    return entries.filter((entry, i) => !hasPatterns(entry) || picked.includes(i));
  });
}

function topAreasOf({ shelves }: PathElement): { sloping: number; inPlan: number } {
  const normals = shelves.map(({ corners: [a, b, c] }) => normalOf([a!, b!, c!]));
  return {
    sloping: normals.reduce((sum, normal) => sum + norm(normal) / 2, 0),
    inPlan: normals.reduce((sum, normal) => sum + Math.abs(normal[2]) / 2, 0),
  };
}

function combiningOf({ combination = "6.10", loadFactors }: Settings, annex: AnnexName): Combining {
  if (combination === "6.10ab" && annex === "DE")
    throw new InputError('The German annex to EN 1990 allows only the combination "6.10", and not "6.10ab".');
  return combining(annex, combination, loadFactors);
}

/** The loads of the settings, for each element. */
export class StatedLoads {
  readonly combining: Combining;
  readonly combinations: readonly LoadCombination[];
  readonly reductions: readonly ("area" | "storeys")[];
  /** For a variable load that names none: the floors' with the largest ψ₂, else that of storage, which has the largest of all. */
  readonly category: Category;
  readonly constructionLoad: number;
  /** Whether the settings give loads at all. */
  readonly areGiven: boolean;
  readonly #settings: Settings;
  readonly #floors: (slab: PathElement) => NonNullable<Settings["floors"]>;
  readonly #added: (beam: PathElement) => NonNullable<Settings["addedLoads"]>;
  readonly #onElements: (body: PathElement) => NonNullable<Settings["elementLoads"]>;

  constructor(settings: Settings, annex: AnnexName) {
    const { floors = [], addedLoads = [], elementLoads, imposedReductions = [], loadFactors } = settings;
    this.#settings = settings;
    this.combining = combiningOf(settings, annex);
    this.combinations = designCombinations(this.combining);
    this.reductions = imposedReductions;
    const named = floors.flatMap(({ category }) =>
      category && category !== "H" && category !== "snow" ? category : [],
    );
    const { psi } = this.combining;
    this.category = settings.imposedCategory ?? named.sort((a, b) => psi[b][2] - psi[a][2])[0] ?? "E";
    this.constructionLoad = loadFactors?.constructionLoad ?? CONSTRUCTION_LOAD;
    this.areGiven = floors.length + addedLoads.length > 0;
    this.#floors = picker(floors);
    this.#added = picker(addedLoads);
    this.#onElements = picker(elementLoads);
  }

  actionOf(G_k = 0, Q_k = 0, category = this.category): Action {
    return Q_k > 0 ? { permanent: G_k, [category]: Q_k } : { permanent: G_k };
  }

  designValue(action: Action): number {
    return designValue(action, this.combinations);
  }

  /** Absent until the entries that pick it have given both `gk` and `qk`. */
  onSlab(slab: PathElement): FloorLoad | undefined {
    const { gk, qk, category = this.category, selfWeight } = merged(this.#floors(slab));
    if (gk === undefined || qk === undefined) return undefined;
    if (selfWeight !== undefined && selfWeight > gk) {
      const cause = `In the settings' floors, ${slab.name} has a gk of ${gk} kN/m² and a selfWeight of ${selfWeight}.`;
      throw new InputError(`${cause} Give a gk that includes the slab's own weight.`);
    }
    // The permanent load is per m² of the slab, and the variable one per m² in plan.
    const { sloping, inPlan } = topAreasOf(slab);
    const slope = inPlan > 0 ? sloping / inPlan : 1;
    const { gamma_G, gamma_Q } = this.combining;
    const inErection = PER_AREA * (gamma_G * slope * (selfWeight ?? gk) + gamma_Q * this.constructionLoad);
    const lightest = Math.min(LIGHTEST_SLAB.perArea, (LIGHTEST_SLAB.perVolume * slab.volume) / sloping / 1e3);
    const isTooLight = slab.element.substance === "concrete" && gk < lightest;
    const doubt = isTooLight
      ? `${slab.name} weighs more than its gk of ${gk} kN/m², which must include that`
      : undefined;
    return { action: times(this.actionOf(slope * gk, qk, category), PER_AREA), category, inErection, doubt };
  }

  /** The way that the settings say a slab spans. */
  directionOf(slab: PathElement): Vec3 | undefined {
    const { spans } = merged(this.#floors(slab));
    if (spans === undefined) return undefined;
    if (typeof spans === "number") return [Math.cos(spans * DEGREE), Math.sin(spans * DEGREE), 0];
    return { X, Y, lengthwise: slab.plan.frame.x, crosswise: slab.plan.frame.y }[spans];
  }

  onBeam(beam: PathElement): AddedLoad[] {
    const entries = this.#added(beam);
    const length = entries.length > 0 ? beam.plan.box.max[0] - beam.plan.box.min[0] : 0;
    return entries.flatMap(({ gk, qk, category, pointLoad, from = 0, to = length, offset: y = 0 }) => {
      const furthest = Math.max(from, pointLoad?.at ?? 0);
      if (furthest > length || from >= length) {
        const cause = `In the settings' addedLoads, a load lies ${furthest} mm from the start of ${beam.name}`;
        throw new InputError(`${cause}, which is only ${Math.round(length)} mm long.`);
      }
      const end = Math.min(to, length);
      // A kN/m is a N/mm.
      const line = { from, to: end, y, action: times(this.actionOf(gk, qk, category), end - from) };
      const point = pointLoad && {
        from: pointLoad.at,
        to: pointLoad.at,
        y,
        action: times(this.actionOf(pointLoad.Gk, pointLoad.Qk, category), 1e3),
      };
      return [...((gk ?? qk) === undefined ? [] : [line]), ...(point ? [point] : [])];
    });
  }

  onBody(body: PathElement): OwnLoads {
    const { Gk, Qk, category, unitWeight } = merged(this.#onElements(body));
    const along = body.acts === "foreign-beam" ? this.onBeam(body) : [];
    return {
      added: together([times(this.actionOf(Gk, Qk, category), 1e3), ...along.map(({ action }) => action)]),
      unitWeight: unitWeight === undefined ? undefined : PER_VOLUME * unitWeight,
      isStated: (Gk ?? Qk) !== undefined || along.length > 0,
      isWeighed: Gk !== undefined || along.length > 0,
    };
  }

  /** Whether the settings say that a wall carries what passes over it. */
  bears(wall: PathElement): boolean | undefined {
    return merged(this.#onElements(wall)).bears;
  }

  /** Those of some elements that the settings put a load on. */
  loadedAmong(elements: Iterable<PathElement>): PathElement[] {
    if (!this.#settings.elementLoads) return [];
    return [...elements].filter((each) => each.acts !== "beam" && each.acts !== "slab" && this.onBody(each).isStated);
  }

  /** An entry that picks nothing leaves a load out. */
  unmatched(elements: readonly PathElement[]): Finding[] {
    const among = (...kinds: Acting[]): Identity[] =>
      elements.filter(({ acts }) => kinds.includes(acts)).map(({ element }) => element.identity);
    const { floors, addedLoads, elementLoads } = this.#settings;
    return [
      ...(floors ? unmatchedEntries("floors", floors, "slab", among("slab")) : []),
      ...(addedLoads ? unmatchedEntries("addedLoads", addedLoads, "beam", among("beam", "foreign-beam")) : []),
      ...(elementLoads
        ? unmatchedEntries(
            "elementLoads",
            elementLoads,
            "wall, column or other body",
            among("wall", "column", "body", "fitting", "foreign-beam"),
          )
        : []),
    ];
  }
}
