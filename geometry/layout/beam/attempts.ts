import { checkShearCompression } from "../../../calc/connection/web.ts";
import type { Strengths } from "../../../calc/ec2/materials.ts";
import { type Finding, hasError } from "../../../calc/finding.ts";
import type { Sheet } from "../../../calc/sheet.ts";
import type { Cage } from "../../cage/cage.ts";
import type { ExistingBar, Part } from "../../cage/part.ts";
import type { Stresses } from "../../review/member.ts";
import { finishCage, namedBars, type Reviewing } from "../finish-cage.ts";
import type { BeamDesign, BeamRequest } from "../request.ts";
import { concreteOf, type EndZone, oppositeBars } from "./end-zone.ts";

/** Only other bars in the bottom of the beam make it worth giving up lever arm. */
const LIFTS = [0, 20, 40, 60, 90];

/** Of the web that counts. A wider one is a block or a raft, which has no place for a beam's links. */
const WIDEST_WEB = 2000;

export function refuseBlock(sheet: Sheet, { section }: BeamRequest): boolean {
  if (section.webWidth <= WIDEST_WEB) return false;
  const size = `${Math.round(section.width)}×${Math.round(section.height)} mm`;
  sheet.fail("massive-section", `A section of ${size} is a block and no beam, so no cage is laid. Detail it yourself.`);
  return true;
}

export function titleOf(unit: string, { section }: BeamRequest): string {
  const shape = section.shape === "rectangle" || section.shape === "other" ? "" : ` ${section.shape}`;
  return `${unit} in a ${Math.round(section.width)}×${Math.round(section.height)}${shape} beam`;
}

/** The heights above their lowest level at which the front tails are tried. */
export function liftsFor(endZone: EndZone): readonly number[] {
  return endZone.kept.length + endZone.opposite.length > 0 ? LIFTS : [0];
}

/** What takes room from the main bars. Stirrups do not, whether the model's or the other end's: they enclose them. */
export function besideMainBars(endZone: EndZone): (Part | ExistingBar)[] {
  return [
    ...endZone.opposite.filter((part) => part.role.kind !== "shear" && part.role.kind !== "ligature"),
    ...endZone.kept.filter((bar) => !endZone.stirrupsInSpan.includes(bar)),
  ];
}

/** Whether the web would fail even if the bars lay on the cover. */
export function failsAtBest(
  sheet: Sheet,
  { section, rules }: BeamRequest,
  web: { readonly V_Ed: number; readonly b_w: number; readonly strengths: Strengths },
): boolean {
  const z = 0.9 * (section.height - rules.cover - rules.stirrupDiameters[0]! - 6);
  sheet.step("Shear compression, with the longest lever arm that the section allows");
  sheet.report("z", sheet.given("Lever arm", "z", z, "mm", "0.9 d, bars on the stirrups"), "mm");
  return !checkShearCompression(sheet, { ...web, z }, web.strengths);
}

/** The cage answers for the links as far as its bars run, and in a short beam up to the other end's links. */
export function reviewingOf(endZone: EndZone, parts: readonly Part[], stresses?: Stresses): Reviewing {
  const { rules, short } = endZone.request;
  const reach = Math.max(
    ...namedBars(parts).flatMap(({ bar }) => bar.path.flatMap(({ from, to }) => [from[0], to[0]])),
  );
  const limit = short?.shared && short.opposite.length === 0 ? short.length / 2 : endZone.length - rules.cover;
  return { rules, extent: [rules.cover, Math.min(reach, limit)], stresses, neighbours: oppositeBars(endZone) };
}

export function stressIn(parts: readonly Part[], { sigma_sd }: { readonly sigma_sd: number }): [string, number][] {
  return parts.map(({ id }) => [id, sigma_sd]);
}

/** The line load that is known to lie on the beam, in N/mm. */
export function reliefOf({ span, load }: BeamRequest): number {
  return (span?.relief ?? 0) * load;
}

/** Clash-checks and reviews the parts in their beam. */
export function beamCage(
  endZone: EndZone,
  steel: Pick<Cage, "title" | "parts" | "guides" | "levels">,
  stresses: Stresses,
): Cage {
  const { request } = endZone;
  const draft = {
    ...steel,
    place: "beam-end" as const,
    existing: request.existing,
    replaces: endZone.replaced.map((bar) => bar.id),
    concrete: concreteOf(endZone),
    truss: [],
  };
  return finishCage(draft, reviewingOf(endZone, steel.parts, stresses));
}

/** For a design that got no further than its sheet. If that shows no fault, the bars found no room. */
export function withoutCage(sheet: Sheet, noRoom: Finding): BeamDesign {
  const calculation = sheet.finish();
  return { calculation, findings: hasError(calculation.findings) ? calculation.findings : [noRoom] };
}
