import * as z from "zod";
import { EXPOSURES, FIRE_CLASSES } from "../../calc/span/options.ts";
import { SYSTEMS } from "../../geometry/systems/registry.ts";
import { frameSettings } from "./frame-settings.ts";
import { ANNEXES, ANY_UNIT, CLASSES, nameList, UNITS } from "./names.ts";
import { BEAM_KEYS, beamKeys, choice, count, flag, named, patterns, range, selector } from "./settings-fields.ts";

export const FORMAT_VERSION = 1;

/** The memos' bars, bends and laps are for steel of this strength. */
const HIGHEST_F_YK = 500;

const diameter = z.literal([6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40]).meta({ id: "barDiameter" });

function barSize(description: string) {
  return diameter.optional().describe(description);
}

function barSizes(description: string) {
  return z.array(diameter).min(1).optional().describe(description);
}

const concrete = named(CLASSES).meta({ id: "concreteClass" });

const nationalValues = z.strictObject({
  alpha_cc: range(0.7, 1, "α_cc, on the compressive strength"),
  alpha_ct: range(0.7, 1, "α_ct, on the tensile strength"),
  alpha_ct_bond: range(0.7, 1, "α_ct as it enters the bond strength"),
  gamma_c: range(1, 2, "Partial factor for concrete"),
  gamma_s: range(1, 1.5, "Partial factor for reinforcement"),
  k_2: range(0.5, 1, "Factor on a node that anchors one tie, EC2 (6.61)"),
  nu_1: range(0.2, 0.75, "ν₁, for concrete cracked in shear, in place of the annex's rule"),
  nu_prime: range(0.4, 1, "ν′, for struts and nodes, in place of the annex's rule"),
  alpha_6: range(1, 2, "α₆, on the lap length, in place of the annex's rule"),
});

const annex = z.strictObject({
  name: named(ANNEXES).optional().describe("The preset. Default: BSF, the values of Memo 521"),
  overrides: nationalValues.optional().describe("Values that replace the preset's"),
  precastFactors: flag("Use the reduced partial factors of EC2 A.2.1"),
});

/** `B450C` says 450. */
function strengthInName(grade: string): number | undefined {
  const digits = /(?<!\d)[2-7]\d\d(?!\d)/.exec(grade);
  return digits ? Number(digits[0]) : undefined;
}

/** Without a given f_yk, the grade's own. */
export function yieldStrength(steel: { readonly grade: string; readonly f_yk?: number }): number {
  return steel.f_yk ?? Math.min(strengthInName(steel.grade) ?? HIGHEST_F_YK, HIGHEST_F_YK);
}

const steel = z
  .strictObject({
    grade: z
      .string()
      .trim()
      .min(1)
      .max(20)
      .optional()
      .describe("As the schedules print it. Default: B500C, or B450C under annex IT"),
    f_yk: range(400, HIGHEST_F_YK, "Yield strength in MPa. Default: the number in the grade, up to 500"),
  })
  .superRefine(({ grade, f_yk }, context) => {
    if (grade === undefined) return;
    const stated = strengthInName(grade);
    const refuse = (message: string) => context.addIssue({ code: "custom", path: ["f_yk"], message });
    if (stated === undefined && f_yk === undefined) refuse(`is needed, since the grade ${grade} does not state it`);
    if (stated !== undefined && stated < (f_yk ?? 400)) refuse(`cannot be ${f_yk ?? "400 or more"} in ${grade}`);
  });

const mainBars = z.strictObject({
  count: z.int().min(2).max(24).describe("The number of bars"),
  diameter: diameter.describe("In mm"),
  bundle: z.literal([1, 2]).optional().describe("Bars in each bundle. Default: 1"),
});

/** A unit that serves in several systems has the dimensions of each. */
function catalogueShape(): Record<string, z.ZodOptional<z.ZodObject>> {
  const known = new Map<string, z.ZodObject>();
  const entries = UNITS.names.flatMap((unit) => {
    const names = SYSTEMS.filter(({ units }) => units.includes(unit)).flatMap(({ dimensions }) => dimensions);
    const key = names.join();
    if (!key) return [];
    if (!known.has(key)) {
      const shape = Object.fromEntries(names.map((name) => [name, dimension(name)]));
      known.set(key, z.strictObject(shape).meta({ id: `dimensions${known.size + 1}` }));
    }
    return [[unit, known.get(key)!.optional()]];
  });
  return Object.fromEntries(entries);
}

/** A position or a spacing may be zero, but not a size. */
function dimension(name: string) {
  return range(/(length|height|width|thickness|diameter)$/i.test(name) ? 5 : 0, 3000, "In mm");
}

const catalogue = z.strictObject(catalogueShape());

const halfJoint = z.strictObject({
  plateWidth: range(20, 3000, "Bearing plate, across the beam, in mm"),
  plateLength: range(20, 1500, "Bearing plate, along the beam, in mm"),
  plateThickness: range(0, 100, "Bearing plate's thickness, in mm"),
  loadDistance: range(10, 2000, "From the face of the notch to the reaction, in mm"),
  horizontal: range(0, 10_000, "Horizontal design load in kN. Default: 0.2 times the reaction"),
  horizontalLevel: choice(["bearing", "tie"], "Where the horizontal load acts"),
  loadNearSupport: range(0, 10_000, "The part of the reaction that is applied over the nib, in kN"),
  inclinedShare: range(0, 0.7, "The share of the reaction that inclined bars carry"),
  inclinedAngle: range(25, 75, "Of the inclined bars, in degrees"),
  backAnchorage: flag("The front hangers also anchor the horizontal load back"),
  hangerPosition: range(10, 2000, "From the face of the notch to the front hangers' centroid, in mm"),
  slabWidth: range(0, 10_000, "Of a slab that acts with the beam, in mm"),
  slabHeight: range(0, 1000, "Of a slab that acts with the beam, in mm"),
  topBarDepth: range(15, 500, "From the top face to the top bars' centroid, in mm"),
  bottomBarDepth: range(15, 500, "From the bottom face to the bottom bars' centroid, in mm"),
  hangerDiameter: barSize("Of the hangers, in mm"),
  hangerLegs: count(2, 8, "Legs of each hanger"),
  loopDiameter: barSize("Of the horizontal loops, in mm"),
  loopLegs: count(2, 8, "Legs in each layer of loops"),
  leastLoopLayers: count(1, 6, "The fewest layers of loops"),
  loopMandrel: choice(["table", "formula", "link"], "The loops' least mandrel: the annex's, EC2 (8.1), or a link's"),
  inclinedDiameter: barSize("Of the inclined bars, in mm"),
  inclinedLegs: count(1, 8, "Legs in each layer of inclined bars"),
  inclinedMandrel: choice(["table", "formula", "link"], "The same for the inclined bars"),
  inclinedLowerMandrel: choice(["table", "formula", "link"], "The same for their lower bend, if it is to differ"),
  nibLinkDiameter: barSize("Of the links in the nib, in mm"),
  bondInNib: choice(["good", "poor"], "Bond conditions in the nib"),
  bondInBeam: choice(["good", "poor"], "Bond conditions in the beam"),
  bedding: z
    .enum(["dry", "bedded"])
    .optional()
    .describe("The kind of bearing. Default: bedded, with a warning where a dry one would fail"),
  isolated: flag("The beam is not tied into a floor, so its bearing must be 20 mm longer. Also for plain bearings"),
  supportBendRadius: range(
    0,
    300,
    "The inner radius in mm on which the tie of a corbel or ledge bends down, or 0 for level loops. Default: 32 in a corbel, 20 in a ledge. Also for plain bearings",
  ),
  loopsBearRest: flag(
    "Let the inclined bars' loops bear what bond does not anchor, which Eurocode 2 does not provide for",
  ),
  transversePressure: flag("Count on transverse pressure over the loops"),
});

const span = z.strictObject({
  designLife: z.literal([50, 100]).optional().describe("In years, for the cover. Default: 50"),
  qualityControl: flag("Special quality control, which lowers the cover's class by one (EC2 Table 4.3N)"),
  coverAllowance: range(0, 20, "Δc_dev in mm. Default: 10"),
  serviceShare: range(0.2, 1, "The quasi-permanent load as a share of the design load. Default: 0.65"),
  serviceLoad: range(0.1, 2000, "The quasi-permanent line load in kN/m, self-weight included, in place of that share"),
  crackWidth: range(0.05, 0.5, "The widest crack in mm. Default: 0.4 in X0 and XC1, else 0.3, or by annex IT"),
  partitions: flag("The beam carries partitions that its deflection could damage. Default: false"),
  creep: range(0, 5, "The creep coefficient. Default: 2"),
  shrinkage: range(0, 1, "The shrinkage in ‰. Default: 0.4"),
  ledgeShare: range(0, 1, "The share of the line load, less the beam's weight, that lies on its ledges. Default: 1"),
  heldAgainstTwist: flag("The floor holds the beam against twist, so that no torsion is designed. Default: false"),
  topShare: range(
    0,
    0.5,
    "The share of the span's moment that the top bars resist: 0.15 where the ends are cast in. Default: 0",
  ),
  supportShare: range(0.25, 1, "The share of the bottom bars that must reach the supports. Default: 0.25"),
  skinBarsFrom: range(300, 2000, "The height from which a beam gets skin bars, in mm. Default: 1000"),
  stockLength: range(6000, 24_000, "The longest bar, in mm. Default: 12000"),
  liftingConcrete: concrete
    .optional()
    .describe("The class that the concrete has reached when it is lifted. Default: C16/20"),
  dynamicFactor: range(1, 5, "In lifting. Default: 1.3, for a stationary crane"),
  slingAngle: range(0, 60, "Of the slings from the vertical, in degrees. Default: 30"),
  adhesion: range(0, 10, "To the mould, in kN/m². Default: 1, for oiled steel"),
});

/** What may be set in general and for a single end alike. */
const choices = z.strictObject({
  unit: named(UNITS).optional().describe("Use this unit, and not the smallest that passes"),
  concrete: concrete.optional().describe("Concrete class, over what the model says"),
  columnConcrete: concrete.optional().describe("Concrete class of columns, over `concrete` and the model"),
  annex: z
    .union([named(ANNEXES), annex.meta({ id: "annex" })])
    .optional()
    .describe("National parameters: a preset's name, or a preset with changes"),
  steel: steel.optional().describe("The reinforcement"),
  cover: range(10, 100, "Cover in beams, in mm. Default: what `exposure` and `fire` ask for, else 30"),
  exposure: choice(EXPOSURES, "The exposure class of beams and their supports, from which their cover follows"),
  fire: choice(FIRE_CLASSES, "The fire class of whole beams and of supports, by the tables of EN 1992-1-2"),
  span: span.meta({ id: "span" }).optional().describe("For whole beams"),
  columnCover: range(10, 100, "Cover in columns, in mm. Default: 30, or more if `exposure` or `fire` asks for it"),
  jointFaceCover: z
    .union([z.number().min(5).max(100), z.literal("bond")])
    .optional()
    .describe("Cover at a beam's grouted end face, in mm. Default: bond, which is one bar diameter"),
  aggregate: range(4, 63, "The largest size of aggregate, in mm. Default: 16"),
  stirrupDiameters: barSizes("Sizes that beam stirrups may have, in mm"),
  uBarDiameters: barSizes("Sizes that U-bars may have, in mm"),
  columnStirrupDiameters: barSizes("Sizes that column stirrups may have, in mm"),
  mainBars: mainBars.optional().describe("The bottom bars of beams that have none in the model"),
  topBarDiameter: barSize("The top corner bars that room is kept for, in mm. Default: 12"),
  columnTakesMoment: flag(
    "The columns are designed for their eccentric loads, so no couple leans on the knife. Default: false",
  ),
  columnBarDiameter: barSize("The column's corner bars that room is kept for, in mm. Default: 25"),
  rearTails: choice(["to-end", "into-span"], "Where the tails of the rear saddles point. Default: to-end"),
  designFor: choice(["load", "capacity"], "Design the bars for the load, or for the unit's capacity. Default: load"),
  bendingLimits: flag("Keep to the least dimensions of BS 8666:2020. Default: true with the UK annex, else false"),
  catalogue: catalogue.optional().describe("Dimensions that replace the catalogue's, by unit"),
  halfJoint: halfJoint
    .meta({ id: "halfJoint" })
    .optional()
    .describe("For dapped ends. What is left out is chosen, and printed as assumed"),
});

const unitOfEnd = named(nameList("unit", [...UNITS.names, ANY_UNIT]))
  .optional()
  .describe(`Use this unit. ${ANY_UNIT} takes the smallest that passes, over the loads table and the general setting`);

const singleEnd = z
  .strictObject({
    ...beamKeys,
    end: choice(["start", "end", "both"], "Default: both"),
    ...choices.shape,
    unit: unitOfEnd,
  })
  .refine((entry) => BEAM_KEYS.some((key) => entry[key] !== undefined), "needs a globalId, a tag or a name");

function column(description: string) {
  return z.string().trim().min(1).max(200).optional().describe(description);
}

const loadColumns = z
  .strictObject({
    beam: z.string().trim().min(1).max(200).describe("The beam's GlobalId, tag or name, or the analysis member"),
    storey: column("The storey"),
    case: column("The load case or combination"),
    end: column("Which end the row is for"),
    reaction: column("The reaction, positive downwards"),
    startReaction: column("The reaction at the start"),
    endReaction: column("The reaction at the end"),
    lineLoad: column("The line load"),
    shear: column("The vertical shear, in a table of internal forces"),
    station: column("With shear: the distance along the member"),
    node: column("With shear: the node at the member's end"),
    moment: column("With shear: the bending moment"),
    axial: column("With shear: the axial force"),
    torsion: column("With shear: the torsion"),
  })
  .refine(
    ({ reaction, startReaction, endReaction, lineLoad, shear }) =>
      Boolean(reaction ?? startReaction ?? endReaction ?? lineLoad) !== Boolean(shear),
    "needs either a reaction or a lineLoad, or else a shear",
  )
  .refine(({ shear, station, node, end }) => !shear || (station ?? node ?? end), "needs a station, a node or an end");

const memberName = z.union([z.string().trim().min(1).max(200), z.int()]);

const analysisMembers = z
  .strictObject({
    member: z.union([memberName, z.array(memberName).min(1)]).describe("Its name or number, or its elements in order"),
    globalId: column("The beam's GlobalId"),
    tag: column("The beam's tag or piece mark"),
    name: column("The beam's name"),
    storey: column("The beam's storey"),
    direction: choice(["same", "reversed"], "Whether the member starts at the beam's start"),
  })
  .refine(({ globalId, tag, name }) => globalId ?? tag ?? name, "needs a globalId, a tag or a name");

const loads = z.strictObject({
  columns: loadColumns.optional().describe("The titles of the columns, for a table whose layout is not known"),
  unit: choice(["N", "daN", "kN", "MN", "kip", "lbf", "tonf", "kgf"], "Of forces, where the table names none"),
  lengthUnit: choice(["m", "cm", "mm", "ft", "in"], "Of stations and coordinates, where the table names none"),
  decimalMark: choice([".", ","], "Where the table's numbers do not show it"),
  limitState: choice(["ULS", "SLS"], "Of the loads whose case does not say"),
  designCases: patterns("The cases that are design loads. All others are left out"),
  signs: choice(
    ["start-positive", "start-negative", "both-positive", "both-negative"],
    "Of the shears at a member's two ends under gravity. Default: the program's",
  ),
  directions: choice(["agree", "unknown"], "Whether analysis members start where their beams do. Default: unknown"),
  members: z.array(analysisMembers).optional().describe("Which beam each analysis member is"),
  offset: z.array(z.number()).length(3).optional().describe("Added to the table's coordinates: x, y and z in mm"),
});

function projectText(description: string) {
  return z.string().max(200).optional().describe(description);
}

export const settingsSchema = z
  .strictObject({
    $schema: z.string().optional().describe("Where an editor finds this schema"),
    formatVersion: z.literal(FORMAT_VERSION).optional().describe("The version of this format"),
    ...choices.shape,
    assumedConcrete: concrete.optional().describe("The class where the model gives none. Default: C35/45"),
    likeBeams: choice(
      ["own-load", "worst-load"],
      "What whole beams of one shape are designed for. worst-load gives fewer piece marks. Default: own-load",
    ),
    filters: z
      .strictObject({
        include: selector.optional().describe("Detail only the beams that match every key given here"),
        exclude: selector.optional().describe("Leave out the beams that match any key given here"),
      })
      .optional()
      .describe("Which beams to detail"),
    ends: z.array(singleEnd).optional().describe("Values for single ends. A later entry goes over an earlier one"),
    ...frameSettings,
    loads: loads.optional().describe("How loads tables are read"),
    project: z
      .strictObject({
        name: projectText("The project's name"),
        number: projectText("The project's number"),
        author: projectText("Who made the run"),
        revision: projectText("The revision"),
      })
      .optional()
      .describe("For the title blocks, over what the model says"),
    csv: z
      .strictObject({
        semicolons: z.boolean().describe("Semicolons and decimal commas, as Excel expects in most of Europe"),
      })
      .optional()
      .describe("How CSV files are written"),
  })
  .meta({ title: "Saddlebar settings", description: "Loads are in kN, lengths in mm and strengths in MPa" });

/** As the user writes them, in kN and mm. */
export type Settings = z.output<typeof settingsSchema>;
export type Choices = z.output<typeof choices>;
export type LoadsSettings = z.output<typeof loads>;
