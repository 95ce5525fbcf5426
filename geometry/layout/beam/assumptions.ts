import { type BarGroup, describeBars } from "../../../calc/connection/main-bars.ts";
import type { Depths } from "../../../calc/connection/web.ts";
import { bundleDiameter } from "../../../calc/ec2/bond.ts";
import { warnOfDeepCover, warnOfLargeBars } from "../../../calc/ec2/detailing.ts";
import { torsion } from "../../../calc/ec2/shear.ts";
import { note } from "../../../calc/finding.ts";
import { printQuantity, roundUp } from "../../../calc/quantity.ts";
import type { Sheet } from "../../../calc/sheet.ts";
import { polygonArea } from "../../solid/polygon.ts";
import { SHORTFALL } from "../../tolerances.ts";
import { longBars } from "../existing.ts";
import type { BeamRequest } from "../request.ts";
import { areaOf, type Lap } from "./lap.ts";

export interface WebLayout {
  readonly request: BeamRequest;
  readonly steel: { readonly mainBars: readonly BarGroup[]; readonly depths: Depths };
  readonly lap: Pick<Lap, "bottom" | "span">;
  readonly hasRightAngleHooks: boolean;
}

const RIGHT_ANGLE_HOOKS = note(
  "stirrup-hooks",
  "Where 135° hooks would meet the unit's bars, the stirrups close with 90° bends (EC2 Figure 8.5).",
);

/** EC2 9.2.1.1(3). */
const MOST_STEEL = 0.04;

/** A ledge that has no twin on the other side twists the beam, and a knife holds no torsion. */
function stateLedgeTorsion(sheet: Sheet, { section, load, plain }: BeamRequest): void {
  const { webWidth, height } = section;
  const ledges = section.flanges.filter(({ max }) => max[1] < -SHORTFALL && max[1] > -height);
  const flanges = ledges.length > 0 ? ledges : section.flanges;
  const [left = 0, right = 0] = [1, -1].map((side) =>
    Math.max(0, ...flanges.map(({ min, max }) => side * (side > 0 ? max : min)[0] - webWidth / 2)),
  );
  const wider = Math.max(left, right);
  const isEven = Math.min(left, right) > 0.8 * wider;
  if (wider < SHORTFALL || (isEven && ledges.length === 0)) return;
  sheet.step("Torsion, if the load lies on one side");
  const T_Ed = sheet.calc(
    torsion,
    { F_V: load, e: (webWidth + wider) / 2 },
    { title: "Torsion from a load on the middle of the ledge" },
  );
  const twist = `a torsion of ${printQuantity(T_Ed, "kNm")} at this end, and ${plain ? "the bearing is designed for" : "a knife holds"} none`;
  if (isEven)
    sheet.note(
      "torsion",
      `The whole load on one ledge would give ${twist}. Prop the beam while it is loaded unevenly.`,
    );
  else
    sheet.warn(
      "torsion",
      `If the ${ledges.length > 0 ? "ledge" : "flange"} carries the load, it gives ${twist}. Hold the beam by props or by ties to the floor.`,
    );
}

/** EC2 4.4.1.2(9). */
const LEAST_GROUTED_F_CK = 25;

function stateCover(sheet: Sheet, { rules: { cover, jointFaceCover }, plain, concrete }: BeamRequest): void {
  const face = jointFaceCover === "bond" ? "one bar diameter (EC2 4.4.1.2(9))" : `${jointFaceCover} mm`;
  sheet.assume(`Cover is ${cover} mm.${plain ? "" : ` The joint is grouted, so at the end face it is ${face}.`}`);
  if (jointFaceCover !== "bond" && jointFaceCover >= cover) return;
  sheet.assume(
    "At the end face the bars keep the maker's positions, and may lack the Δc_dev that EC2 4.4.1.3 adds. That departs from the standard, so measure this cover in the mould.",
  );
  sheet.assume(
    "The end face is roughened, is outdoors for less than 28 days before it is grouted, and concrete and grout are at least C25/30 (EC2 4.4.1.2(9)).",
  );
  if (concrete.f_ck >= LEAST_GROUTED_F_CK) return;
  const cause = `The reduced cover at the grouted end face needs at least C25/30 (EC2 4.4.1.2(9)), and the beam is ${concrete.name}.`;
  sheet.fail("grouted-face", `${cause} Use C25/30 or stronger.`);
}

/** What the stirrups and the main bars of any unit's beam end rest on. */
export function stateWebAssumptions(sheet: Sheet, layout: WebLayout): void {
  const { rules, section, existing } = layout.request;
  stateCover(sheet, layout.request);
  sheet.assume("The beam is cast upright. Its own stirrups go on where ours end.");
  if (section.flanges.length > 0) {
    sheet.assume(
      `A web of ${section.webWidth} mm carries the whole load. The links outside it are not designed for loads there.`,
    );
  }
  stateLedgeTorsion(sheet, layout.request);
  if (layout.hasRightAngleHooks) sheet.find(RIGHT_ANGLE_HOOKS);

  const { mainBars, depths } = layout.steel;
  warnOfDeepCover(sheet, rules.cover);
  warnOfLargeBars(
    sheet,
    mainBars.map(({ diameter: phi, bundle: n_b }) => ({ phi, phi_n: bundleDiameter({ phi, n_b }) })),
  );
  if (layout.lap.bottom.origin !== "assumed" || mainBars.length === 0) return;
  const bars = `${describeBars(mainBars)} at d = ${Math.floor(depths.mainBars)} mm, running to ${rules.cover} mm from the end`;
  const message = `The main bars are assumed to be ${bars}. The beam needs at least these, or give its own as mainBars in the settings.`;
  sheet.assume(message);
  if (longBars(existing, "x", section.outline).length === 0) sheet.note("main-bars-assumed", message);
  else sheet.warn("main-bars-assumed", `The model has bars along this beam, but none low enough to count. ${message}`);
  const { bottom, span } = layout.lap;
  if (!span) return;
  const needs = `At mid-span, ${printQuantity(span.M, "kNm")} needs about ${roundUp(span.A_s, 10)} mm²`;
  const inTop = span.A_s2 > 0 ? `, and ${roundUp(span.A_s2, 10)} mm² of top bars in compression` : "";
  sheet.assume(`${needs}${inTop}, if the load that is not known is spread evenly.`);
  const remedy = "Check the span: it is likely to need a deeper or wider beam.";
  const most = MOST_STEEL * polygonArea(section.outline);
  if (span.A_s > Math.min(areaOf(bottom), most)) {
    const cause = `${needs} of bottom bars, for which this section has no room. Room is kept only for those that the end needs.`;
    sheet.warn("span-doubtful", `${cause} ${remedy}`);
  } else if (span.A_s + span.A_s2 > most) {
    sheet.warn("span-doubtful", `${needs} of bottom bars${inTop}: over 4 % of the section. ${remedy}`);
  }
}
