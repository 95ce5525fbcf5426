import { error, type Finding, warning } from "../../../../calc/finding.ts";
import { InputError } from "../../../input-error.ts";
import { readUnit, type StatedUnit } from "../../../words/force-units.ts";
import { bothReadings, type DecimalMark, readNumber } from "../../../words/numbers.ts";
import { memoised } from "../../../words/patterns.ts";
import { quote } from "../../../words/text.ts";
import type { Block, DataLine } from "../layouts/blocks.ts";
import type { Context } from "../layouts/context.ts";
import type { Role } from "../layouts/programs.ts";
import type { ForcesHeader } from "../layouts/recognise.ts";
import { type AnalysisMember, type Cell, type Station, textAt } from "../table.ts";
import { figureIn, forceUnitOf, lengthUnitOf, pointReader, type Surroundings } from "./meaning.ts";
import { type Position, positionInKey, shareIn } from "./positions.ts";

export const FORCE_ROLES = ["shear", "minorShear", "axial", "moment", "minorMoment", "torsion"] as const;

type ForceRole = (typeof FORCE_ROLES)[number];

const MOMENT_ROLES: readonly ForceRole[] = ["moment", "minorMoment", "torsion"];

interface Units {
  readonly force: StatedUnit;
  readonly moment: Pick<StatedUnit, "kind" | "scale">;
  readonly findings: readonly Finding[];
}

/** Robot marks an extreme value with `>>`, and SCIA the two sides of a section with a sign. */
const EXTREME_MARK = /\s*(>>|<<)$/;
const SECTION_MARK = /(?<=\d)[-+*]$/;

function without(mark: RegExp, cell: Cell = ""): Cell {
  return typeof cell === "string" ? cell.replace(mark, "") : cell;
}

function badForce(cell: Cell, origin: string): Finding {
  const subject = `${origin}: the force ${quote(String(cell))}`;
  const readings = readNumber(cell);
  if (!readings) return error("bad-load", `${subject} is not a number.`);
  return error("ambiguous-load", `${subject} ${bothReadings(readings)} Or set loads.decimalMark in the settings.`);
}

/** Reads the cells of single rows under one header of internal forces. */
export class ForceCells {
  readonly #block: Block<ForcesHeader>;
  readonly #mark: DecimalMark | undefined;
  readonly #length: StatedUnit | undefined;
  readonly #pointsIn: readonly ReturnType<typeof pointReader>[];
  readonly #unitsUnder: (context: Context) => Units;

  constructor(block: Block<ForcesHeader>, mark: DecimalMark | undefined, around: Surroundings) {
    const { columns, line = [] } = block.layout;
    this.#block = block;
    this.#mark = mark;
    this.#length = columns.station && lengthUnitOf(columns.station[0]!, block, mark, around.account);
    this.#pointsIn = line.map((point) => pointReader(point, block, mark, around.account));
    this.#unitsUnder = memoised((context: Context) => this.#units(context, around));
  }

  /** Robot has the member, the position and the case in one cell. */
  text(cells: readonly Cell[], role: Role): string {
    const { columns } = this.#block.layout;
    const texts = columns[role]?.map(({ index }) => textAt(cells, index)) ?? [];
    if (columns.compound) {
      const [member, end, ...rest] = textAt(cells, columns.compound[0]!.index).split("/");
      const parts: Partial<Record<Role, string>> = { member, end, case: rest.join("/") };
      texts.unshift(parts[role]?.trim() ?? "");
    }
    return texts.join(" ").trim();
  }

  line(cells: readonly Cell[]): AnalysisMember["line"] {
    const [first, last] = this.#pointsIn.map((pointIn) => pointIn(cells));
    return first && last && [first, last];
  }

  /** Nothing if it is not understood. */
  position(cells: readonly Cell[]): Position | "blank" | undefined {
    const { columns } = this.#block.layout;
    const [end, node] = [this.text(cells, "end"), this.text(cells, "node")];
    if (columns.compound) return positionInKey(end, columns.compound[0]!.unit, this.#mark);
    if (!this.#length && columns.end) return end ? shareIn(end) : "blank";
    if (!this.#length) return node ? { node } : "blank";
    const cell = without(SECTION_MARK, cells[columns.station![0]!.index]);
    if (cell === "") return "blank";
    const at = figureIn(cell, this.#length, this.#mark);
    return at === undefined ? undefined : { at, node: /^\w+$/.exec(node)?.[0] };
  }

  /** With an error among the findings, the forces are not to be used. */
  forces({ cells, context }: DataLine, origin: string): { forces: Pick<Station, ForceRole>; findings: Finding[] } {
    const { columns, others } = this.#block.layout;
    const units = this.#unitsUnder(context);
    const findings = [...units.findings];
    const [shear = 0, minor = 0, axial, moment, minorMoment, torsion] = FORCE_ROLES.map((role) => {
      const column = columns[role]?.[0];
      const cell = without(EXTREME_MARK, column && cells[column.index]);
      const unit = column?.unit ?? (MOMENT_ROLES.includes(role) ? units.moment : units.force);
      const value = figureIn(cell, unit, this.#mark);
      const mayBeAbsent = role !== "shear" && (cell === "" || cell === "-");
      if (value === undefined && !mayBeAbsent) findings.push(badForce(cell, origin));
      return value;
    });
    // A force under a title that the program does not have is weighed with the minor shear.
    const unread = others.map(({ index, unit }) => figureIn(cells[index], unit!, this.#mark) ?? 0);
    const minorShear = Math.max(...[minor, ...unread].map(Math.abs));
    return { forces: { shear, minorShear, axial, moment, minorMoment, torsion }, findings };
  }

  #units(context: Context, around: Surroundings): Units {
    const { grid, layout } = this.#block;
    const { unit, isAssumed, findings } = forceUnitOf(layout.columns.shear![0]!, context, around);
    if (unit.kind !== "force") throw new InputError(`${grid.name}: the shear is in ${unit.name}, which is no force.`);
    around.account.units.add(unit.name + (isAssumed ? " (assumed)" : ""));
    const lever = this.#length ?? context.length ?? readUnit(around.account.settings.lengthUnit ?? "m")!;
    const assumed = `${grid.name} names no unit, and is read in kN. Give it as loads.unit in the settings.`;
    return {
      force: unit,
      moment: { kind: "moment", scale: unit.scale * lever.scale },
      findings: isAssumed ? [warning("load-unit-assumed", assumed), ...findings] : findings,
    };
  }
}
