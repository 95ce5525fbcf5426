import type { LoadsSettings } from "../../settings.ts";

/** What a column of an analysis program's table holds. */
export type Role =
  | "member"
  /** Another name of the member, which tells it from its namesakes. */
  | "alias"
  /** A number that does so, and names no beam. */
  | "span"
  | "storey"
  | "globalId"
  /** Member, position and case in one cell, with slashes between. */
  | "compound"
  | "station"
  /** `Start`, `J[4]` or `1/4`. */
  | "end"
  | "node"
  | "case"
  /** Tells a single case from a combination. */
  | "caseType"
  | "factors"
  | "side"
  | "shear"
  | "minorShear"
  | "moment"
  | "minorMoment"
  | "axial"
  | "torsion";

/** How one program writes the internal forces of its beams. */
export interface Program {
  readonly name: string;
  /** Patterns of titles, in lower case and without units, spaces and punctuation. */
  readonly titles: Readonly<Partial<Record<Role, string>>>;
  /** A header is this program's if it has the shear, and one role of each of these groups. */
  readonly needs: readonly (readonly Role[])[];
  /** Titles of which one makes it the table of another kind of member. */
  readonly otherMembers?: string;
  /** What its first row has for the end, where its titles could also be those of our own table. */
  readonly firstEnd?: RegExp;
  /** Of the end shears under gravity. */
  readonly signs: NonNullable<LoadsSettings["signs"]>;
  /** Nothing confirms whether its two ends have like signs. */
  readonly areSignsLoose?: boolean;
  /** Its moments act on the member's ends, so hogging is positive at the start. */
  readonly hasEndActions?: boolean;
  /** Finds the case in a title line or a sheet's name. */
  readonly caseInTitle?: RegExp;
  /** Tells a single load case by its name, its type or its title line. */
  readonly singleCase?: RegExp;
  readonly combination?: RegExp;
  /** What ends the name of a case that stands for many. */
  readonly caseSuffix?: RegExp;
  /** What ends the name of an element, and not that of its member. */
  readonly elementSuffix?: RegExp;
  readonly listsExtremes?: boolean;
}

/** How ETABS and SAP2000 begin each of their tables. */
export const TABLE_TITLE = /^TABLE:\s/;
export const BEAM_FORCES_TITLE = /element forces\W+(beam|frame)|beam forces/i;
export const OTHER_FORCES_TITLE =
  /forces\W+(column|brace|pier|spandrel|link)s?\W*$|^(TABLE:\s+)?(column|brace|pier|spandrel) (design )?forces/i;

const CSI = {
  titles: {
    station: "station|loc",
    case: "outputcase|loadcasecombo|loadcase|combo|load",
    caseType: "casetype",
    side: "steptype",
    shear: "v2",
    minorShear: "v3",
    moment: "m3",
    minorMoment: "m2",
    axial: "p",
    torsion: "t",
  },
  signs: "start-negative",
  singleCase: /lin(ear)? ?(static|modal|resp)(?<!non ?lin(ear)? ?static)|\bmodal\b/i,
} as const;

const EUROPEAN = { shear: "vz", minorShear: "vy", moment: "my", minorMoment: "mz", axial: "n", torsion: "m[xt]" };
const GLOBAL_NAMES = { shear: "fz", minorShear: "fy", moment: "my", minorMoment: "mz", axial: "fx", torsion: "mx" };

const STAAD = {
  member: "beam|member",
  case: "lc|load",
  shear: "sheary|fy",
  minorShear: "shearz|fz",
  moment: "mom(ent)?z|mz",
  minorMoment: "mom(ent)?y|my",
  axial: "axial(force)?|fx",
  torsion: "torsion|mx",
};

export const PROGRAMS: readonly Program[] = [
  {
    ...CSI,
    name: "ETABS",
    titles: { ...CSI.titles, storey: "story", member: "beam|label", alias: "uniquename" },
    needs: [["member", "alias"], ["station"]],
    otherMembers: "column|brace|pier|spandrel|link",
  },
  { ...CSI, name: "SAP2000", titles: { ...CSI.titles, member: "frame" }, needs: [["member"], ["station"]] },
  {
    name: "Robot",
    titles: { ...GLOBAL_NAMES, case: "casename", factors: "definition" },
    needs: [["compound"]],
    signs: "start-positive",
    singleCase: /^\d+(?!\d|.*\([ck]\))/i,
    combination: /\([ck]\)/i,
    caseSuffix: /\/\s*\d+$/,
  },
  {
    name: "SAF",
    titles: {
      ...EUROPEAN,
      member: "member|memberrib",
      station: "sectionat",
      case: "loadcase|loadcombination",
      caseType: "resultfor",
      factors: "combinationkey",
    },
    needs: [["member"], ["station"]],
    signs: "start-positive",
    singleCase: /load case$/i,
  },
  {
    name: "RFEM or RSTAB",
    titles: {
      ...EUROPEAN,
      shear: "vz|vzvv",
      minorShear: "vy|vyvu",
      moment: "my|mymu",
      minorMoment: "mz|mzmv",
      member: "(member|stab)(no|nr)?",
      node: "(node|knoten)(no|nr)?",
      station: "(location|stelle)x?",
      case: "loading|load(case|combination)|case|belastung",
    },
    needs: [["member"], ["station"]],
    signs: "start-positive",
    caseInTitle: /\b(LC|CO|RC|DS|LF|LK|EK) ?\d+(?: ?[-:] (?!\d+\.\d+ \p{L}{4}|Members|Stäbe).*)?/u,
    singleCase: /^L[CF] ?\d/,
    combination: /^(RC|DS|EK) ?\d/,
  },
  {
    name: "SCIA Engineer",
    titles: { ...EUROPEAN, member: "name|member", station: "dx", case: "case" },
    needs: [["member"], ["station"]],
    signs: "start-positive",
    singleCase: /^L[CF] ?\d/,
    caseSuffix: /\/\d+$/,
    listsExtremes: true,
  },
  {
    name: "FEM-Design",
    titles: {
      member: "id",
      end: "end|pos",
      station: "x",
      case: "comb|case",
      shear: "tz",
      minorShear: "ty",
      moment: "my",
      minorMoment: "mz",
      axial: "n",
      torsion: "mt(sv)?",
    },
    needs: [["member"], ["end", "station"]],
    signs: "start-negative",
    caseInTitle: /Load (comb\.?|case):.*/i,
    singleCase: /Load case:/i,
    elementSuffix: /\.\d+$/,
  },
  {
    name: "STAAD.Pro end forces",
    titles: { ...STAAD, node: "node|jt|joint" },
    needs: [["member"], ["case"], ["node"]],
    signs: "both-positive",
    hasEndActions: true,
  },
  {
    name: "STAAD.Pro section forces",
    titles: { ...STAAD, station: "dist(ance)?" },
    needs: [["member"], ["case"], ["station"]],
    signs: "start-positive",
  },
  {
    name: "midas",
    titles: {
      member: "elem(ent)?",
      case: "load",
      end: "part",
      shear: "shearz",
      minorShear: "sheary",
      moment: "momenty",
      minorMoment: "momentz",
      axial: "axial",
      torsion: "torsion",
    },
    needs: [["member"], ["end"]],
    signs: "start-negative",
    combination: /lcb/i,
  },
  {
    name: "Tekla Structural Designer",
    titles: {
      ...GLOBAL_NAMES,
      member: "(member)?reference",
      span: "span",
      storey: "level",
      end: "end",
      case: "(load)?(combination|case)|condition",
    },
    needs: [["member"], ["end"]],
    firstEnd: /^(end ?)?[12]$/i,
    signs: "both-positive",
    areSignsLoose: true,
  },
];
