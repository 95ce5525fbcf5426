import type { BsfUnit } from "../../../calc/bsf/catalogue.ts";
import { engagement, type Thread } from "../../../calc/connection/threaded-bars.ts";
import { roundUp } from "../../../calc/quantity.ts";
import type { ReferenceLevel } from "../../cage/cage.ts";
import type { HardwarePart } from "../../cage/part.ts";
import { ROLES } from "../../cage/roles.ts";
import { anchorLength, type Block, blockSolid, ROD_CLEARANCE, threadedBar } from "../../layout/hardware.ts";
import { box } from "../../solid/solid.ts";

export interface BeamHardware {
  readonly parts: readonly HardwarePart[];
  readonly frontBlock: Block;
  readonly rearBlock: Block;
  readonly levels: readonly ReferenceLevel[];
}

const ROD_LENGTH_STEP = 25;

function blockPart(id: string, block: Block): HardwarePart {
  const name = `Half-round block Ø${block.diameter} × ${block.to - block.from}`;
  return {
    kind: "hardware",
    id,
    role: ROLES.block,
    name,
    solids: [blockSolid(block)],
    articles: [],
    joins: ["beam-box"],
  };
}

function rodLevel(block: Block, size: Thread): number {
  return block.level + block.bulge * (size.diameter / 2 + ROD_CLEARANCE);
}

function frontRods(unit: BsfUnit, block: Block): HardwarePart[] {
  const size = unit.frontRod;
  const platesCollide = unit.frontRodSpacing < size.plateSide + ROD_CLEARANCE;
  const stagger = platesCollide ? roundUp(anchorLength(size) + size.nutHeight + ROD_CLEARANCE, ROD_LENGTH_STEP) : 0;
  return [-1, 1].map((side, i) =>
    threadedBar({
      id: `front-threaded-bar/${i + 1}`,
      size,
      start: [block.to - engagement(size), (side * unit.frontRodSpacing) / 2, rodLevel(block, size)],
      length: unit.frontRodLength + i * stagger,
      joins: ["front-block"],
      check: "front-threaded-bar",
    }),
  );
}

export function beamHardware(unit: BsfUnit, drop: number): BeamHardware {
  const top = -unit.knifeTop - drop;
  const bottom = top - unit.knifeHeight;
  const frontBlock: Block = {
    diameter: unit.frontBlockDiameter,
    height: unit.frontBlockHeight,
    level: top,
    bulge: 1,
    from: unit.frontBlockX,
    to: unit.frontBlockX + unit.frontBlockLength,
  };
  const rearBlock: Block = {
    diameter: unit.rearBlockDiameter,
    height: unit.rearBlockDiameter / 2,
    level: bottom,
    bulge: -1,
    from: unit.rearSaddleX - unit.rearBlockLength / 2,
    to: unit.rearSaddleX + unit.rearBlockLength / 2,
  };
  const boxName = `${unit.name} beam box`;
  const knifeName = `${unit.name} knife`;
  const knifeTip = rearBlock.to - unit.knifeLength;
  const parts: HardwarePart[] = [
    {
      kind: "hardware",
      id: "beam-box",
      role: ROLES.beamBox,
      name: boxName,
      solids: [box([0, -unit.boxWidth / 2, bottom], [unit.boxLength, unit.boxWidth / 2, top])],
      articles: [{ name: boxName, count: 1 }],
      check: "unit-capacity",
      hollow: true,
    },
    {
      kind: "hardware",
      id: "knife",
      role: ROLES.knife,
      name: knifeName,
      solids: [box([knifeTip, -unit.knifeThickness / 2, bottom], [rearBlock.to, unit.knifeThickness / 2, top])],
      articles: [{ name: knifeName, count: 1 }],
      check: "unit-capacity",
      joins: ["beam-box"],
    },
    blockPart("front-block", frontBlock),
    blockPart("rear-block", rearBlock),
    ...frontRods(unit, frontBlock),
    threadedBar({
      id: "rear-threaded-bar",
      size: unit.rearRod,
      start: [rearBlock.to - engagement(unit.rearRod), 0, rodLevel(rearBlock, unit.rearRod)],
      length: unit.rearRodLength,
      joins: ["rear-block"],
      check: "rear-threaded-bar",
    }),
  ];
  return { parts, frontBlock, rearBlock, levels: [{ label: `${unit.name}: top of knife`, point: [0, 0, top] }] };
}
