import { ACTIONS } from "./actions.ts";
import { EC2 } from "./ec2.ts";
import { HALF_JOINT } from "./half-joint.ts";
import { MEMBERS } from "./members.ts";
import { MEMO_22E } from "./memo-22e.ts";
import { MEMO_39C } from "./memo-39c.ts";
import { MEMO_521_BEAM } from "./memo-521-beam.ts";
import { MEMO_521_COLUMN } from "./memo-521-column.ts";
import { MEMO_551 } from "./memo-551.ts";
import type { Source } from "./row.ts";

export const SOURCES: Source[] = [
  { source: "Memo 521, BSF units: design of reinforcement", rows: [...MEMO_521_BEAM, ...MEMO_521_COLUMN] },
  MEMO_551,
  MEMO_39C,
  MEMO_22E,
  HALF_JOINT,
  EC2,
  MEMBERS,
  ACTIONS,
];
