import { barArea } from "../../../calc/ec2/materials.ts";
import { memoised } from "../../words/patterns.ts";
import type { Entity } from "../step/entity.ts";
import { ifSound } from "../step/syntax.ts";
import { AMERICAN_SIZES, diameterOfArea, type StatedSize } from "./bar-size.ts";
import type { Reading } from "./elements.ts";
import { materialReader } from "./material/materials.ts";
import { namesStrand } from "./material/vocabulary.ts";
import type { Properties, Property } from "./properties.ts";

/** What a file says of a reinforcing element, beside its body. */
export interface BarFacts extends StatedSize {
  readonly isStrand: boolean;
}

/** For each class, the attribute with the nominal diameter. The area follows it. */
const DIAMETER_AT: Readonly<Record<string, number>> = {
  IFCREINFORCINGBAR: 9,
  IFCREINFORCINGBARTYPE: 10,
  IFCTENDON: 10,
  IFCTENDONTYPE: 10,
};

const STEEL_GRADE_AT = 8;

const SIZE_KEY =
  /^((nominal|bar|rebar){0,2}(size|diameter)|(nenn|stab)?durchmesser|diametre|diametro|dimensjon|srednica|koko)$/;
const AREA_KEY = /^(nominal|bar)?crosssection(al)?area$/;
const GRADE_KEY = /grade|material|quality|stahl(gute|sorte)|^(name|type)$/;

/** `20`, `Ø20`, `T20` or `20 mm`. */
const SIZE_TEXT = /^(?:[øφϕ⌀∅]|[a-z]{1,3})?\s*(\d*[.,]?\d+)\s*(?:mm)?$/i;

/** Exporters write mm, cm and m whatever the file's unit. A reading this many times off the body is none. */
const FAR_OFF = 3;

/** The diameters and areas of seven-wire strands, in mm and mm²: prEN 10138-3 and ASTM A416. */
const STRANDS: readonly (readonly [diameter: number, area: number])[] = [
  [9.3, 52],
  [9.6, 55],
  [11, 70],
  [11.3, 75],
  [12.5, 93],
  [12.7, 98.7],
  [12.9, 100],
  [15.2, 139],
  [15.3, 140],
  [15.7, 150],
];

/** A bar that is drawn over its ribs fills its circle no better than a strand does, so the very area must fit. */
function isStrandSection(diameter: number, area: number): boolean {
  return STRANDS.some(([size, steel]) => Math.abs(size - diameter) <= 0.3 && Math.abs(steel / area - 1) <= 0.012);
}

function numberIn({ value }: Property): number | undefined {
  if (typeof value === "number") return value;
  if (value.startsWith("#")) return AMERICAN_SIZES[Number(value.slice(1))];
  const digits = SIZE_TEXT.exec(value)?.[1];
  return digits ? Number(digits.replace(",", ".")) : undefined;
}

/** Each length in mm, by the unit that brings it nearest to the bar as drawn. */
function inMillimetres(lengths: readonly unknown[], drawn: number, mmPerUnit: number): number[] {
  const misfit = (length: number): number => Math.max(length / drawn, drawn / length);
  return lengths.flatMap((length) => {
    if (typeof length !== "number" || !(length > 0)) return [];
    const readings = [mmPerUnit, 1, 10, 1000].map((scale) => length * scale);
    const nearest = readings.reduce((best, reading) => (misfit(reading) < misfit(best) ? reading : best));
    return misfit(nearest) < FAR_OFF ? nearest : [];
  });
}

/** Gives the facts of an element, for a bar of it that is drawn with some diameter. */
export function barFactsReader(
  { file, relations, shapes }: Reading,
  properties: Properties,
): (product: Entity) => (drawn: number) => BarFacts {
  const { mmPerUnit } = shapes.placements;
  const materialsOf = materialReader(file, properties);
  const isStrandName = memoised(namesStrand);
  const isTekla = file.idsOf("IFCAPPLICATION").some((id) => /tekla/i.test(ifSound(() => file.get(id).text(2)) ?? ""));

  function namesOf(product: Entity, owners: readonly Entity[], own: readonly Property[]): string[] {
    const associated = owners.flatMap(({ id }) => relations.materials.get(id) ?? []);
    const materials = associated.flatMap((id) => ifSound(() => materialsOf(id)) ?? []);
    return [
      ...owners.flatMap((owner) => [owner.text(2), owner.text(3)]),
      product.text(4),
      product.text(STEEL_GRADE_AT),
      ...materials.map(({ name }) => name),
      ...own.filter(({ key }) => GRADE_KEY.test(key)).map(({ value }) => String(value)),
    ];
  }

  return (product) => {
    const types = (relations.type.get(product.id) ?? []).flatMap((id) => ifSound(() => file.get(id)) ?? []);
    const owners = [product, ...types];
    const own = ifSound(() => properties.of(product.id)) ?? [];
    const attributes = (offset: number): unknown[] =>
      owners.map(({ type, values }) => (type in DIAMETER_AT ? values[DIAMETER_AT[type]! + offset] : undefined));
    const numbersUnder = (keys: RegExp): number[] =>
      own.flatMap((property) => (keys.test(property.key) ? (numberIn(property) ?? []) : []));
    const sizes = numbersUnder(SIZE_KEY);
    const areas = [...attributes(1), ...numbersUnder(AREA_KEY)].filter((area) => typeof area === "number");
    const isCalledStrand = product.type === "IFCTENDON" || namesOf(product, owners, own).some(isStrandName);

    return memoised((drawn: number): BarFacts => {
      const diameters = inMillimetres([...attributes(0), ...sizes], drawn, mmPerUnit);
      const ofAreas = inMillimetres(areas.map(diameterOfArea), drawn, mmPerUnit);
      const area = ofAreas.length > 0 ? barArea(Math.min(...ofAreas)) : undefined;
      const hasStrandSection = area !== undefined && [drawn, ...diameters].some((size) => isStrandSection(size, area));
      const mayBeOverRibs = isTekla && sizes.length === 0;
      return { diameters, area, mayBeOverRibs, isStrand: isCalledStrand || hasStrandSection };
    });
  };
}
