import { printQuantity } from "../quantity.ts";
import type { Sheet } from "../sheet.ts";
import type { SpanBasis } from "./basis.ts";
import { reactionsOf } from "./statics.ts";

/** In N mm. Less is what the tolerance of a bearing gives anyway. */
const LEAST_TORSION = 1e6;

/** While the slabs lie on one side only, props or clamps must hold the beam against turning. */
export function stateErection(sheet: Sheet, { actions: { erection }, T_Ed }: SpanBasis): void {
  const T = Math.max(0, ...erection.flatMap(reactionsOf));
  if (T < LEAST_TORSION) return;
  const t = Math.max(...erection.flatMap(({ lines }) => lines.map(({ w_1 }) => w_1)));
  sheet.step("Erection, with the slabs on one side only");
  sheet.report(
    "T_erection",
    sheet.given("Torsion at an end", "T_Ed", T, "kNm", "The slabs, and the workers on them"),
    "kNm",
  );
  sheet.given("Largest torque on a metre", "t_Ed", 1000 * t, "kNm", "The same");
  const props = `Prop the loaded side along the beam for ${printQuantity(1000 * t, "kNm")} a metre`;
  const clamps =
    T_Ed >= T
      ? `, or clamp each end for ${printQuantity(T, "kNm")}`
      : `. Clamps at the ends, for ${printQuantity(T, "kNm")} each, would leave that torsion in the beam, which is not designed for it`;
  sheet.note(
    "erection-torsion",
    `In erection, slabs on one side only twist the beam, and its ends cannot hold that. ${props}${clamps}. Keep them until the floor holds the beam.`,
  );
}
