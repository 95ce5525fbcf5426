import { NAMED_FORCES } from "../../../words/force-units.ts";
import { anyOf, plain } from "../../../words/patterns.ts";

export interface LoadName {
  /** Absent where it holds for both ends. */
  readonly end?: "start" | "end";
  /** Newtons in the unit that the name gives. */
  readonly scale?: number;
  /** `reaction` can be nothing else. A `load` or a `total` leaves more in doubt. `other` is not a design reaction. */
  readonly meaning: "reaction" | "load" | "total" | "other";
  /** An `other` that acts along or across the beam. */
  readonly horizontal?: boolean;
  /** Set where the name alone is no evidence: its `letters` may stand for anything, or make an everyday `word`. */
  readonly doubt?: "letters" | "word";
}

const ENDS: ReadonlyMap<string, "start" | "end"> = new Map([
  ...["start", "begin", "anfang", "debut", "inicio", "inizio", "i"].map((word) => [word, "start"] as const),
  ...["end", "ende", "eind", "einde", "slutt", "fin", "fine", "j"].map((word) => [word, "end"] as const),
]);

/** Left and right, A and B, 1 and 2 do not tell the start from the end, so they count for both. */
const FILLER = /^(\d+|[ab]|left|right|links|rechts|at|of|in|the|beam|bsf|knife|max|maximum|vertical|value)$/;
const DESIGN = /^(design|factored|ultimate|uls|ed|sd|d|u|gzt|elu|slu|bruddgrense)$/;

const REACTION = anyOf({
  words: `(support)?reactions?(force|load)?z? (support|connection|bearing)(load|force) shear(force|load)? [vrf]z?e?d
    [vr]sd [vr]u fv(e?d)? [fvr]z rv auflager(kraft|last|reaktion) querkraft oplegreactie reactie reaksjon reaktion
    opplegg?s(kraft|last|reaksjon) upplagsreaktion tukireaktio reaccion reazione reacao reakcja реакция (支座)?反力 剪力`,
});

const BARE_LOAD = /^(loads?|force|last|charge|carga|carico|belasting|[vrf]|荷载)$/;

/** All the words of a name that are left, run together. */
const HORIZONTAL =
  /^((horizontal|axial|lateral|normal)(reactions?|force|load|kraft|last)[a-z]{0,14}|reactions?(horizontal|axial|lateral|[xyh])|[hn]ed|hs?d|[fr][hxy](e?d)?)$/;

/** A colour, a material's yield strength, humidity and the like, which spell the symbol of a force. */
const EVERYDAY = /^([fhnr]ed|fy|rh|hd)$/;

/** `last` is also English, and `charge` is also a batch. */
const MERE_LETTERS = /^([a-z]{1,4}|shear|charge)$/;

/** `V_Ed`, `VEd`, `R,sd` and the memos' `Fv`, but not `Red`. */
const SYMBOL = /(?<![A-Za-z])[VRFHNvrfhn][zvxy]?([ES]d|[_, .-]+([Ee]|[Ss])[Dd])|(?<![A-Za-z])F_?[vV](?![a-z])/;

function doubtOf(name: string, forceWords: readonly string[]): LoadName["doubt"] {
  const letters = forceWords.join("");
  if (SYMBOL.test(name) || letters === "load" || !MERE_LETTERS.test(letters)) return undefined;
  return EVERYDAY.test(letters) ? "word" : "letters";
}

/** Nothing unless the name is about a reaction. `LoadBearing` and `ReactionToFire` are not. */
export function readLoadName(name: string): LoadName | undefined {
  if (/\/\s*(m|ft)/i.test(name)) return undefined;
  const spaced = plain(name.replace(/kN/g, " kn ").replace(/([a-z])(?=[A-Z])/g, "$1 "));
  const parted = spaced.replace(
    /\b(start|end|design)(?=reaction|load|shear)|(reaction|load|shear)(?=start|end)/g,
    "$& ",
  );
  const words = parted.match(/\p{L}+|\d+/gu) ?? [];
  const unit = words.findLast((word) => NAMED_FORCES.has(word));
  const rest = words.filter((word) => word !== unit && !ENDS.has(word) && !FILLER.test(word));
  const forceWords = rest.filter((word) => !DESIGN.test(word));
  const isResistance = /capacit|resist|allow/.test(spaced);
  const horizontal = !isResistance && [rest, forceWords].some((some) => HORIZONTAL.test(some.join("")));
  const meaning = horizontal
    ? "other"
    : meaningOf(rest, words.length > rest.length && words.some((word) => ENDS.has(word)));
  if (!meaning) return undefined;

  // `EndReactionStart` is at the start, and `Reaction end 1` may be at either.
  const ends = words.flatMap((word) => ENDS.get(word) ?? []);
  const isNumbered = words.some((word) => /^(\d+|[ab]|left|right)$/.test(word));
  const end = ends.includes("start") ? "start" : isNumbered ? undefined : ends[0];
  return { end, scale: NAMED_FORCES.get(unit ?? ""), meaning, horizontal, doubt: doubtOf(name, forceWords) };
}

function meaningOf(words: readonly string[], namesEnd: boolean): LoadName["meaning"] | undefined {
  const core = words.filter((word) => !DESIGN.test(word) && word !== "total");
  const isReaction = (parts: readonly string[]): boolean => {
    const joined = parts.join("");
    return REACTION.exec(joined)?.[0] === joined;
  };
  const isDesign = words.some((word) => DESIGN.test(word));
  const isTwice = core.length > 1 && isReaction(core.slice(0, 1)) && isReaction(words.slice(1));
  if (isReaction(words) || isReaction(core) || isTwice)
    return words.includes("total") && !isDesign ? "total" : "reaction";
  if (BARE_LOAD.test(core.join(""))) {
    if (words.includes("total")) return undefined;
    return isDesign || namesEnd ? "reaction" : core[0]!.length > 1 ? "load" : undefined;
  }
  return core.some((word) => /^reactions?$/.test(word)) && !core.includes("fire") ? "other" : undefined;
}
