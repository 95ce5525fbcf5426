import type { Action } from "../../../calc/actions/action.ts";
import { G_kOf, Q_kOf } from "../../../calc/actions/action.ts";
import { inUnit } from "../../../calc/quantity.ts";
import type { Load } from "../../model/detailing.ts";
import type { LoadPath } from "../../model/load-path.ts";
import { tidy, tidyPoint } from "../report-ids.ts";
import type { ReportForces, ReportLoadPath } from "../report-types.ts";
import { wentIn } from "./wording.ts";

function forcesOf(action: Action): ReportForces {
  const kN = (force = 0): number => tidy(inUnit(force, "kN"));
  return { Gk: kN(G_kOf(action)), Qk: kN(Q_kOf(action)), factored: kN(action.factored) };
}

/** Of an end's load, where all of it is known by its parts. */
export function characteristicParts({ action }: Load): { Gk?: number; Qk?: number } {
  if (!action || action.factored) return {};
  const { Gk, Qk } = forcesOf(action);
  return { Gk, Qk };
}

export function reportLoadPath({ feet, takedown }: LoadPath): ReportLoadPath | undefined {
  if (!takedown) return undefined;
  const { balance, basis } = takedown;
  return {
    basis,
    balance: {
      holds: balance.holds,
      floors: forcesOf(balance.floors),
      in: forcesOf(wentIn(balance)),
      out: forcesOf(balance.feet),
    },
    feet: feet.map(({ identity: { globalId, name, tag }, isColumn, point, action, N_Ed, on, doubt }) => ({
      ...{ globalId, name, tag },
      kind: isColumn ? "column" : "wall",
      position: tidyPoint(point),
      ...forcesOf(action),
      N_Ed: tidy(inUnit(N_Ed, "kN")),
      standsOn: on?.globalId,
      doubt,
    })),
  };
}
