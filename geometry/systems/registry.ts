import { BB_BOX } from "./bb-box/system.ts";
import { PLAIN_BEARING } from "./bearing/system.ts";
import { BSF } from "./bsf/system.ts";
import { HALF_JOINT } from "./half-joint/system.ts";
import { OLDER_UNITS } from "./older-units/system.ts";
import type { ConnectionSystem } from "./system.ts";

/** Every connection system. Where several apply to an end, they are tried in this order. */
export const SYSTEMS: readonly ConnectionSystem[] = [BSF, BB_BOX, HALF_JOINT, PLAIN_BEARING, ...OLDER_UNITS];

export function systemNamed(name: string): ConnectionSystem {
  return SYSTEMS.find((system) => system.name === name)!;
}
