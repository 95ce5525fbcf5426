import { type BarLine, type Bill, type Member, supplied } from "./bills.ts";
import { describeBends, describeSupplied, remarksOn, rounded } from "./wording.ts";

/** Text stays text, however it looks. `undefined` is an empty cell. */
export type Value = string | number | undefined;

/** One definition serves the CSV and the workbook, so that they cannot differ. */
export interface Column<Row> {
  readonly id: string;
  readonly heading: string;
  /** In characters. */
  readonly width: number;
  readonly value: (row: Row) => Value;
}

export function column<Row>(id: string, heading: string, width: number, value: (row: Row) => Value): Column<Row> {
  return { id, heading, width, value };
}

export const MASS_DECIMALS = 3;

/** The storey leads, so that a reader that trips over the byte order mark still finds `member`. */
export const MEMBER_COLUMNS: readonly Column<Member>[] = [
  column("storey", "Storey", 14, ({ host }) => host.storey?.name),
  column("member", "Member (GlobalId)", 27, ({ host }) => host.globalId),
  column("member_name", "Name", 28, ({ host }) => host.name),
  column("member_tag", "Tag", 12, ({ host }) => host.tag),
  column("cage_types", "Cage types", 12, ({ types }) => types.join(" ")),
];

function whole(value: number | undefined): number | undefined {
  return value === undefined ? undefined : rounded(value);
}

/** A to F and R are always there. A bar with more legs adds its letters. */
function dimensionColumns({ bars }: Bill): Column<BarLine>[] {
  const used = bars.flatMap(({ mark }) => Object.keys(mark.shape.dimensions));
  const letters = new Set([..."ABCDEF", ...used.filter((letter) => letter !== "R"), "R"]);
  return [...letters].map((letter) =>
    column(`${letter}_mm`, `${letter} (mm)`, 9, ({ mark }) => whole(mark.shape.dimensions[letter])),
  );
}

export function barColumns(total: Bill): Column<BarLine>[] {
  return [
    column("mark", "Mark", 8, ({ mark }) => mark.mark),
    column("role", "Role", 22, ({ roles }) => roles.join(" / ")),
    column("grade", "Grade", 9, ({ mark }) => mark.grade),
    column("diameter_mm", "Diameter (mm)", 12, ({ mark }) => mark.shape.diameter),
    column("count", "Count", 9, ({ count }) => count),
    column("length_mm", "Cut length (mm)", 12, ({ mark }) => rounded(mark.shape.cutLength)),
    column("shape_code", "Shape code (BS 8666:2020)", 17, ({ mark }) => mark.shape.code),
    column("mass_kg", "Mass (kg)", 11, ({ mark, count }) => rounded(mark.mass * count, MASS_DECIMALS)),
    column("supply", "Supply", 10, ({ mark }) => (mark.supplied ? "with unit" : "bender")),
    ...dimensionColumns(total),
    column("mandrel_mm", "Mandrel (mm)", 11, ({ mark }) => whole(mark.shape.mandrels[0])),
    column("mandrel_2_mm", "Second mandrel (mm)", 15, ({ mark }) => whole(mark.shape.mandrels[1])),
    column("bends", "Bends", 60, ({ mark }) => describeBends(mark.shape).join(" / ")),
    column("remarks", "Remarks", 44, ({ mark }) => remarksOn(mark).join(" ")),
  ];
}

export interface HardwareLine {
  readonly name: string;
  readonly count: number;
  /** Set for a bar that comes with a unit. It counts among the model's bars, and is not ordered apart. */
  readonly barMass?: number;
}

export function hardwareLines({ articles, bars }: Bill): HardwareLine[] {
  return [
    ...articles,
    ...supplied(bars).map(({ mark, count }) => ({ name: describeSupplied(mark), count, barMass: mark.mass * count })),
  ];
}

export const HARDWARE_COLUMNS: readonly Column<HardwareLine>[] = [
  column("article", "Article", 58, ({ name }) => name),
  column("count", "Count", 9, ({ count }) => count),
  column("supply", "Supply", 10, ({ barMass }) => (barMass === undefined ? "order" : "with unit")),
  column("bar_mass_kg", "Mass of bars (kg)", 14, ({ barMass }) => barMass && rounded(barMass, MASS_DECIMALS)),
];
