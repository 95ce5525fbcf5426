import { error, type Finding, warning } from "../../../../calc/finding.ts";
import { printQuantity } from "../../../../calc/quantity.ts";
import type { ModelLoad } from "../../../model/model.ts";
import type { DecimalMark } from "../../../words/numbers.ts";
import { keyOf } from "../../../words/patterns.ts";
import { quote } from "../../../words/text.ts";
import type { OtherColumn, OwnHeader } from "../layouts/own-header.ts";
import { largerForce, momentFindings } from "../load-checks.ts";
import { type Cell, type EndName, textAt } from "../table.ts";
import { figureIn } from "./meaning.ts";

/** A load that has been read from a row of reactions. */
interface Reaction {
  readonly origin: string;
  readonly cells: readonly Cell[];
  readonly end?: EndName;
  /** In N. */
  readonly value: number;
  /** Of its unit, which the other columns share unless they name their own. */
  readonly scale: number;
}

export interface Weighed {
  /** In N: the reaction, or the other side of its envelope of shears where that is larger. */
  readonly value: number;
  readonly findings: readonly Finding[];
  readonly horizontal?: ModelLoad;
  /** The titles of the single actions that add up to it, so that it has no load factors. */
  readonly sumOf?: readonly string[];
}

/** Figures that are rounded for print differ by up to this share. */
const ROUNDING = 0.01;

/** `Vz min` or `Min shear`. The least of a beam's shears acts at its other end, but the least reaction is an uplift. */
const LEAST_SHEAR = /^(?=.*min)(min(imum)?)?(v[z2]?(e?d)?|shear(force)?|querkraft)(min(imum)?)?$/;

function otherSideFinding(subject: string, value: number): Finding {
  const cause = `${subject} is ${printQuantity(value, "kN")}. It is taken as the other side of an envelope of shears, and its size as the load`;
  return warning("load-sign-assumed", `${cause}. If it is an uplift, the connection cannot carry it.`);
}

function nameOf({ text, index }: OtherColumn): string {
  return text ? `the column ${quote(text)}` : `column ${index + 1}, which has no title,`;
}

/** Beside G_k and Q_k, a column of another action is a load that would be left out. */
export function furtherActions(header: OwnHeader, origin: string, cells: readonly Cell[]): Finding[] {
  const isAction = ({ role, bare }: OtherColumn): boolean =>
    (role === "part" || role === "force") && !/sls|char|serv|total|sum|\+|weight/i.test(bare);
  const filled = header.others.filter((column) => isAction(column) && /[1-9]/.test(textAt(cells, column.index)));
  return filled.map((column) =>
    error(
      "bad-load",
      `${origin}: ${nameOf(column)} holds a load beside Gk and Qk. Add it to one of them, or remove it.`,
    ),
  );
}

/** Weighs a reaction against the forces beside it. */
export function weighOthers(header: OwnHeader, reaction: Reaction, mark: DecimalMark | undefined): Weighed {
  const { origin, cells, end, value: load } = reaction;
  const findings: Finding[] = [];
  const parts: { title: string; value: number }[] = [];
  let governing = load;
  let horizontal: ModelLoad | undefined;
  for (const column of header.others) {
    if (column.end && end && column.end !== end) continue;
    const isMoment = column.role === "moment" || column.role === "torsion";
    const kind = isMoment ? "moment" : "force";
    if (column.unit && column.unit.kind !== kind) continue;
    const unit = column.unit ?? ({ kind, scale: reaction.scale * (isMoment ? 1e3 : 1) } as const);
    const isLeastShear = LEAST_SHEAR.test(keyOf(column.bare));
    // Of two readings, the point's is as good as any for a warning, but not for a load.
    const value = figureIn(cells[column.index], unit, isLeastShear ? mark : (mark ?? "."));
    const text = textAt(cells, column.index);
    if (value === undefined && isLeastShear && /\w/.test(text)) {
      const cause = `${origin}: ${nameOf(column)} may give the load, but ${quote(text)} is no plain number.`;
      findings.push(error("bad-load", `${cause} Write it like -260, with no thousands separator.`));
    }
    if (value === undefined) continue;
    const size = Math.abs(value);
    if (isMoment) {
      // In a row for a whole beam, a moment is that of the span.
      const isAtEnd = column.role === "torsion" || column.end || header.end || header.point;
      if (isAtEnd) findings.push(...momentFindings(column.role, { value, origin, reaction: load }));
    } else if (size > load && isLeastShear) {
      governing = Math.max(governing, size);
      findings.push(otherSideFinding(`${origin}: ${nameOf(column)}`, value));
    } else if (size > load * (1 + ROUNDING)) {
      findings.push(largerForce(`${origin}: ${nameOf(column)}`, value, load));
    } else if (value < 0 && /min|uplift/i.test(column.bare)) {
      const cause = `${origin}: ${nameOf(column)} is an uplift of ${printQuantity(size, "kN")}`;
      findings.push(warning("larger-force-unread", `${cause}, which the connection cannot carry.`));
    }
    if (column.role === "horizontal" && size > (horizontal?.value ?? 0)) {
      horizontal = { value: size, origin: `${origin}, column ${quote(column.text)}` };
    }
    if (column.role === "part" && !/sls|char|serv|total/i.test(column.bare)) parts.push({ title: column.text, value });
  }
  const sum = parts.reduce((total, { value }) => total + value, 0);
  const isSum = Math.abs(sum - load) <= load * ROUNDING;
  return { value: governing, findings, horizontal, sumOf: isSum ? parts.map(({ title }) => title) : undefined };
}
