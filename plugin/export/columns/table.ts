import { inUnit, printQuantity } from "../../../calc/quantity.ts";
import type { Detailing } from "../../model/detailing.ts";
import type { Foot } from "../../model/load-path.ts";
import { memberName } from "../../model/names.ts";
import { tidy } from "../report-ids.ts";
import type { KnifeForces } from "../report-types.ts";
import { type ColumnLevel, columnLevels, type EndOnColumn } from "./knife-actions.ts";

/** A knife, a bearing, a sum or a one-sided case. The CSV, the workbook and the calculations print the same rows. */
export interface ActionRow {
  readonly at: ColumnLevel;
  readonly kind: "knife" | "bearing" | "sum" | "one-sided M_x" | "one-sided M_y";
  readonly end?: EndOnColumn["end"];
  readonly forces: Partial<KnifeForces>;
  readonly remark: string;
}

function doubtsAbout({ ends }: ColumnLevel): string {
  const doubts = [
    ends.some(({ end, forces }) => forces && end.status === "failed") && "Includes a FAILED end",
    ends.some(({ forces }) => !forces) && "INCOMPLETE: an end is not in the sums",
  ];
  return doubts.filter(Boolean).join(". ");
}

export function rowsAt(at: ColumnLevel): ActionRow[] {
  const remark = doubtsAbout(at);
  return [
    ...at.ends.map(
      ({ end, isResting, forces = {}, remark }): ActionRow => ({
        at,
        kind: isResting ? "bearing" : "knife",
        end,
        forces,
        remark,
      }),
    ),
    { at, kind: "sum", forces: at.sums, remark },
    { at, kind: "one-sided M_x", forces: at.oneSided.M_x, remark },
    { at, kind: "one-sided M_y", forces: at.oneSided.M_y, remark },
  ];
}

/** The load at the foot of a column, in the same table. */
export interface FootRow {
  readonly kind: "foot";
  readonly foot: Foot;
  readonly forces: Partial<KnifeForces>;
  readonly remark: string;
}

/** Empty where the load is complete, and all of it is known by its parts. */
export function footRemark({ action, doubt, on }: Foot): string {
  const remarks = [
    doubt && `INCOMPLETE: ${doubt}`,
    action.factored && `Gk and Qk lack ${printQuantity(action.factored, "kN")} that is given as a design load`,
    on && `Stands on ${memberName(on)}`,
  ];
  return remarks.filter(Boolean).join(". ");
}

export function actionRows(detailing: Detailing): (ActionRow | FootRow)[] {
  const feet = detailing.loadPath?.feet.filter(({ isColumn }) => isColumn) ?? [];
  const footRow = (foot: Foot): FootRow => ({
    kind: "foot",
    foot,
    forces: { z: tidy(foot.point[2]), F_V: tidy(inUnit(foot.N_Ed, "kN")) },
    remark: footRemark(foot),
  });
  return [...columnLevels(detailing).flatMap(rowsAt), ...feet.map(footRow)];
}
