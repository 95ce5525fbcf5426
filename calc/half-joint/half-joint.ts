import type { Code } from "../codes/codes.ts";
import { tieArea } from "../ec2/materials.ts";
import { type Finding, warning } from "../finding.ts";
import { formula } from "../formula.ts";
import { printQuantity } from "../quantity.ts";
import { type Calculation, Sheet } from "../sheet.ts";
import { type Basis, type HalfJointInput, stateBasis } from "./basis.ts";
import { checkFootNode, checkNodes, checkShear, checkSpreadingInNib } from "./concrete-checks.ts";
import { checkInclined, type PlacedInclined } from "./inclined.ts";
import {
  checkHangers,
  checkLevelLinks,
  checkNibLinks,
  type PlacedHangers,
  type PlacedLevelLinks,
  type PlacedNibLinks,
} from "./links.ts";
import { checkLoops, type PlacedLoops } from "./loops.ts";
import { type Centroids, inclinedForce, stateTruss, type Truss } from "./truss.ts";

/** The figures of the bars as they are placed, on which the checks are run. */
export interface PlacedSteel {
  readonly hangers: PlacedHangers;
  readonly loops: PlacedLoops;
  readonly nibLinks: PlacedNibLinks;
  readonly levelLinks: PlacedLevelLinks;
  readonly inclined?: PlacedInclined;
}

const DEEPER = "A higher or wider nib, a stronger concrete or a bearing nearer the notch would mend it.";
const LONGER = "A longer nib, a bearing that reaches nearer the notch, or thinner loops in more layers would mend it.";
const LESS_INCLINED = "Thinner inclined bars with more legs, a smaller inclined share or a longer nib would mend it.";

/** By the id of the check that fails. */
const REMEDIES: Readonly<Partial<Record<Code, string>>> = {
  bearing: "A larger bearing or a stronger concrete would mend it.",
  "bearing-pressure": "A larger bearing, a bedding or a stronger concrete would mend it.",
  "level-links": "A higher nib would mend it.",
  strut: "A larger bearing or a stronger concrete would mend it.",
  "strut-angle": "A higher nib, a bearing nearer the notch, or thicker bars in fewer layers would mend it.",
  "node-1-place": "Move the bearing away from the tip, or lessen the horizontal load.",
  "node-2": DEEPER,
  "foot-node": "A wider web, a deeper notch or a stronger concrete would mend it.",
  "bearing-splitting": "A wider bearing or thicker nib links would mend it.",
  "pad-steel": "A thinner or larger pad would mend it.",
  "top-chord": DEEPER,
  "nib-shear-compression": "A higher or wider nib or a stronger concrete would mend it.",
  "shear-compression": "A higher or wider beam or a stronger concrete would mend it.",
  "notch-depth": "A notch this shallow is no half joint: deepen it, or design the end as a plain bearing.",
  loops: "Thicker loops, more legs or a higher nib would mend it.",
  "loops-height": "Fewer layers or a higher nib would mend it.",
  "nib-anchorage": LONGER,
  "loops-mandrel": "A wider nib and bearing, or more layers, would mend it.",
  "hanger-position": "Move the hangers further from the notch, or give them a larger diameter or more legs.",
  "leg-spacing": "Give the hangers more legs.",
  "nib-links": "Thicker nib links, or a bearing further from the notch, would mend it.",
  inclined: "Thicker inclined bars, more legs or a smaller inclined share would mend it.",
  "inclined-cover": "A flatter angle, a higher nib or a bearing nearer the notch would mend it.",
  "inclined-anchorage": LESS_INCLINED,
  "inclined-loop-mandrel": LESS_INCLINED,
  "inclined-upper-mandrel": LESS_INCLINED,
  "inclined-lower-mandrel": "Thinner inclined bars with more legs, or a smaller inclined share, would mend it.",
};

const chordForceAtNotch = formula({
  title: "Force in the bottom bars at the front hangers",
  symbol: "F_Zu",
  expression: "F_V * l_r / h_b + F_back",
  unit: "kN",
  clause: "Equilibrium",
});

function withRemedy(finding: Finding): Finding {
  const remedy = finding.severity === "error" ? REMEDIES[finding.code as Code] : undefined;
  return remedy ? { ...finding, message: `${finding.message} ${remedy}` } : finding;
}

/** The force that the beam's bottom bars must anchor at the front hangers, and the warning for a user who details them. */
export function bottomBarAnchorage(
  basis: Basis,
  { h_b, F_back }: Truss,
  l_r: number,
): { force: number; otherwise: Finding } {
  const F = chordForceAtNotch({ F_V: basis.F_V, l_r, h_b, F_back });
  const demand = `${printQuantity(F, "kN")} (${Math.ceil(tieArea({ F, f_yd: basis.strengths.f_yd }))} mm²)`;
  const message = `Anchor the beam's own bottom bars at the front hangers for ${demand}. Straight ends are too short there: add loops or end plates. They are not part of this cage.`;
  return { force: F, otherwise: warning("anchor-bottom-bars", message) };
}

function stateDutiesOfBeam(sheet: Sheet, basis: Basis, { h_b, F_back }: Truss, l_r: number): void {
  sheet.step("What the beam's own bars must do");
  const F = sheet.calc(chordForceAtNotch, { F_V: basis.F_V, l_r, h_b, F_back });
  sheet.calc(tieArea, { F, f_yd: basis.strengths.f_yd });
  sheet.report("F_Zu", F, "kN");

  sheet.assume("The beam's own stirrups go on from the last link of this cage.");
  if (basis.H_Ed > 0) {
    const pull = printQuantity(basis.H_Ed, "kN");
    sheet.note("axial-tension", `Design the beam's own bars for the axial tension of ${pull} from the bearing too.`);
  }
}

export function checkHalfJoint(sheet: Sheet, basis: Basis, truss: Truss, steel: PlacedSteel): void {
  const a_2 = checkNodes(sheet, basis, truss, steel.inclined?.angle);
  checkShear(sheet, basis, truss);
  checkHangers(sheet, basis, truss, steel.hangers);
  checkFootNode(sheet, basis, truss, steel.hangers);
  checkLoops(sheet, basis, truss, steel.loops);
  if (steel.inclined) checkInclined(sheet, basis, truss, steel.inclined);
  checkNibLinks(sheet, basis, { truss, a_2 }, steel.nibLinks);
  checkLevelLinks(sheet, basis, truss, steel.levelLinks);
  checkSpreadingInNib(sheet, basis, truss, steel);
  stateDutiesOfBeam(sheet, basis, truss, steel.hangers.l_r);
}

/** The whole sheet, as far as the bars are known. Without them it is no verdict. */
export function calculateHalfJoint(
  title: string,
  input: HalfJointInput,
  placed?: { readonly centroids: Centroids; readonly steel?: PlacedSteel },
): Calculation {
  const sheet = new Sheet(title);
  const basis = stateBasis(sheet, input, placed?.steel?.loops.diameter);
  // Known before any bar is, so an end that fails early still reports them.
  const alpha = basis.F_S === 0 ? 90 : input.options.inclinedAngle;
  if (alpha !== undefined) sheet.report("F_ZS", inclinedForce({ F_S: basis.F_S, alpha }), "kN");
  if (!input.options.backAnchorage) sheet.report("F_ZV", basis.F_V, "kN");
  const truss = placed && stateTruss(sheet, basis, placed.centroids);
  if (truss && placed.steel) checkHalfJoint(sheet, basis, truss, placed.steel);
  const calculation = sheet.finish();
  return { ...calculation, findings: calculation.findings.map(withRemedy) };
}
