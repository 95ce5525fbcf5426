import { cageHash, GLOBAL_ID_LENGTH, type IdHash, SIGNATURE_LENGTH, signatureOf } from "../global-id.ts";
import { ascii } from "../step/syntax.ts";
import { APPLICATION, SIGNED } from "./labels.ts";
import type { StepIndex } from "./step-index.ts";

const classes = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/).map((name) => `IFC${name}`));

export const PART_CLASSES = classes("REINFORCINGBAR MECHANICALFASTENER DISCRETEACCESSORY OPENINGELEMENT");

/** What we write with a GlobalId, beside parts. */
const ROOTED_CLASSES = classes(`ELEMENTASSEMBLY REINFORCINGBARTYPE PROPERTYSET ELEMENTQUANTITY RELAGGREGATES
  RELASSIGNSTOPRODUCT RELASSOCIATESMATERIAL RELCONTAINEDINSPATIALSTRUCTURE RELDEFINESBYPROPERTIES RELDEFINESBYTYPE
  RELVOIDSELEMENT`);

/** What we write without one. Such an entity is ours if we refer to it, and goes unless the user does too. */
const RESOURCE_CLASSES = classes(`CARTESIANPOINT DIRECTION AXIS2PLACEMENT2D AXIS2PLACEMENT3D LOCALPLACEMENT POLYLINE
  LINE VECTOR CIRCLE TRIMMEDCURVE COMPOSITECURVESEGMENT COMPOSITECURVE SWEPTDISKSOLID EXTRUDEDAREASOLID CIRCLEPROFILEDEF
  ARBITRARYCLOSEDPROFILEDEF SHAPEREPRESENTATION REPRESENTATIONMAP MAPPEDITEM CARTESIANTRANSFORMATIONOPERATOR3D
  PRODUCTDEFINITIONSHAPE PRESENTATIONSTYLEASSIGNMENT SURFACESTYLERENDERING COLOURRGB MATERIAL PROPERTYSINGLEVALUE
  QUANTITYCOUNT QUANTITYLENGTH QUANTITYWEIGHT SIUNIT PERSONANDORGANIZATION PERSON ORGANIZATION APPLICATION`);

const DECLARATION = new RegExp(`^'${SIGNED}((?: [\\w$]{${SIGNATURE_LENGTH}})+)'$`);

/** Horspool's search, which reads about one byte in twelve of a file that lacks the word. */
export function mentionsSignatures(bytes: Uint8Array): boolean {
  const last = SIGNED.length - 1;
  const shifts = new Uint8Array(256).fill(SIGNED.length);
  for (let i = 0; i < last; i++) shifts[SIGNED.charCodeAt(i)] = last - i;
  for (let at = last; at < bytes.length; at += shifts[bytes[at]!]!) {
    if (bytes[at] === SIGNED.charCodeAt(last) && ascii(bytes, at - last, at + 1) === SIGNED) return true;
  }
  return false;
}

/** Stands where a cage's hash would in the GlobalIds of what cages share. */
export function projectHash(index: StepIndex): IdHash {
  const [project] = index.idsOf("IFCPROJECT");
  const globalId = project === undefined ? undefined : index.attributes(index.rowOf(project), 1)[0];
  return cageHash(`project ${index.text(globalId)}`);
}

function declaredSignatures(index: StepIndex): Set<string> {
  const signatures = new Set([signatureOf(projectHash(index))]);
  for (let entity = 0; entity < index.count; entity++) {
    const ifcClass = index.typeAt(entity);
    if (ifcClass !== "IFCELEMENTASSEMBLY" && ifcClass !== "IFCPROPERTYSET") continue;
    const declared = DECLARATION.exec(index.text(index.attributes(entity, 4)[3]))?.[1];
    for (const signature of declared?.trim().split(" ") ?? []) signatures.add(signature);
  }
  return signatures;
}

/** The entities whose GlobalIds we made. A copy that the user made has another GlobalId, and is the user's. */
export function signedEntities(index: StepIndex): number[] {
  const signatures = declaredSignatures(index);
  const signed: number[] = [];
  for (let entity = 0; entity < index.count; entity++) {
    const ifcClass = index.typeAt(entity);
    if (!PART_CLASSES.has(ifcClass) && !ROOTED_CLASSES.has(ifcClass)) continue;
    const [quoted] = index.attributes(entity, 1);
    if (!quoted || quoted.end - quoted.start !== GLOBAL_ID_LENGTH + 2) continue;
    if (signatures.has(index.text({ start: quoted.end - 1 - SIGNATURE_LENGTH, end: quoted.end - 1 })))
      signed.push(entity);
  }
  return signed;
}

/** The id of one that an earlier run left for the user's entities. A file may not name an application twice. */
export function leftoverHistory(index: StepIndex): number | undefined {
  return index.idsOf("IFCOWNERHISTORY").find((id) => isOurResource(index, index.rowOf(id)));
}

function isOurResource(index: StepIndex, entity: number): boolean {
  const named = (other: number): boolean => index.text(index.spanAt(other)).includes(`'${APPLICATION}`);
  switch (index.typeAt(entity)) {
    case "IFCGEOMETRICREPRESENTATIONCONTEXT":
    case "IFCSURFACESTYLE":
      return named(entity);
    case "IFCOWNERHISTORY":
      return index.references(index.spanAt(entity)).some((to) => index.typeAt(to) === "IFCAPPLICATION" && named(to));
    default:
      return RESOURCE_CLASSES.has(index.typeAt(entity));
  }
}

/** A flag for each entity: set for the signed ones and for all that they are made of. */
export function ourEntities(index: StepIndex, signed: readonly number[]): Uint8Array {
  const ours = new Uint8Array(index.count);
  const seen = new Uint8Array(index.count);
  const claim = (root: number): void => {
    const stack = [root];
    for (let entity = stack.pop(); entity !== undefined; entity = stack.pop()) {
      ours[entity] = seen[entity] = 1;
      for (const to of index.references(index.spanAt(entity))) {
        if (!seen[to] && isOurResource(index, to)) stack.push(to);
        seen[to] = 1;
      }
    }
  };
  for (const entity of signed) claim(entity);
  // Nothing refers to a styled item: it refers to its solid.
  for (let entity = 0; entity < index.count; entity++) {
    if (index.typeAt(entity) !== "IFCSTYLEDITEM") continue;
    const [solid] = index.attributes(entity, 1).flatMap((item) => index.references(item));
    if (solid !== undefined && ours[solid]) claim(entity);
  }
  return ours;
}
