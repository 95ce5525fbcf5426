import fc from "fast-check";
import { expect, test } from "vitest";
import { ANNEX_NAMES, annex } from "../../../calc/ec2/annex.ts";
import { IDENTITY } from "../../../geometry/frame.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { SYSTEMS } from "../../../geometry/systems/registry.ts";
import { explained } from "../explained.ts";
import { beamJoint, beamRequest, columnJoint, errorsOf } from "../test-joints.ts";

const heavier = ({ kN, width, height }) => ({ kN: kN + 400, width: width + 160, height: height + 300 });

const SOUND_BEAM = { kN: 200, width: 320, height: 560, concrete: "C35/45", cover: 30 };

/** What each kind of joint changes in the sample. */
const KINDS = [
  () => ({ kind: "column" }),
  () => ({ kind: "two at a column" }),
  () => ({ kind: "girder" }),
  () => ({ kind: "nib" }),
  () => ({ kind: "pad" }),
  () => ({ kind: "column", unit: "BSF225" }),
  ({ kN }) => ({ kind: "column", unit: "BSF200/50", ...SOUND_BEAM, kN, support: [500, 500] }),
  (sample) => ({ kind: "column", unit: "BCC800", ...heavier(sample), support: [600, 600], supportConcrete: "C45/55" }),
  ({ support }) => ({ kind: "column", ...SOUND_BEAM, support: [200, support[0]] }),
  ({ support }) => ({ kind: "girder", ...SOUND_BEAM, support: [support[0], 300] }),
  () => ({ kind: "column", ...SOUND_BEAM, height: 450, cover: 70, support: [450, 450] }),
];

const stepped = (min, max, step) => fc.integer({ min: min / step, max: max / step }).map((count) => count * step);

/** What a user gives. Most such joints fail, and narrowly. */
const given = fc.record({
  kN: fc.integer({ min: 120, max: 460 }),
  width: stepped(220, 340, 20),
  height: stepped(360, 560, 20),
  support: fc.tuple(stepped(250, 450, 50), stepped(300, 600, 50)),
  concrete: fc.constantFrom("C25/30", "C35/45"),
  supportConcrete: fc.constantFrom("C30/37", "C45/55"),
  cover: fc.constantFrom(30, 30, 45),
  momentArm: stepped(0, 2000, 500),
});

/** Built afresh from the user's figures, and not by the code that changes joints for remedies. */
function jointOf({ kind, annexName, kN, width, height, nibHeight, support, concrete, supportConcrete, ...rest }) {
  const { unit, cover, momentArm } = rest;
  const rules = { annex: annex(annexName), cover };
  const beam = { kN, size: [width, height], concrete, unit, rules, span: { momentArm, relief: 0 } } as const;
  if (kind === "nib") {
    const dapped = beamRequest({ ...beam, nib: { height: nibHeight, length: 250 } });
    return { ends: [{ beam: dapped, frame: IDENTITY, gap: 0 }] };
  }
  if (kind === "pad") {
    const bearing = { min: [40, -80], max: [160, 80] } as const;
    return {
      ends: [
        { beam: beamRequest({ ...beam, bearing, plain: { kind: "pad", beamLength: 6000 } }), frame: IDENTITY, gap: 0 },
      ],
    };
  }
  if (kind === "girder") return beamJoint(support, [{ ...beam, face: 1 }], supportConcrete);
  const neighbours = kind === "two at a column" ? [{ kN: 100, size: [300, 500], rules: { annex: rules.annex } }] : [];
  return columnJoint({ size: support, concrete: supportConcrete }, [beam, ...neighbours]);
}

function applied(data, { kind, value, members, support }) {
  if (support) return applied({ ...data, ...value }, support);
  if (kind === "beam") return { ...data, ...value };
  if (kind === "column") return { ...data, support: [value.depth, value.width] };
  if (kind === "supportingBeam") return { ...data, support: [value.width, value.height] };
  if (kind !== "concrete") return { ...data, [kind === "load" ? "kN" : kind]: value };
  const fields = members.map((member) => [member === "beam" ? "concrete" : "supportConcrete", value]);
  return { ...data, ...Object.fromEntries(fields) };
}

const seen = { kinds: new Set(), systems: new Set() };

test.each(ANNEX_NAMES)("under %s each remedy, once applied, gives a pass that breaks no rule", (annexName) => {
  const turn = ANNEX_NAMES.indexOf(annexName);
  // The annexes take turns at the kinds, which halves the time.
  const kinds = KINDS.filter((_, i) => (i + turn) % 2 === 0);
  let tried = 0;
  for (const [i, sample] of fc.sample(given, { seed: 18 + turn, numRuns: kinds.length }).entries()) {
    const data = { ...sample, ...kinds[i]!(sample), annexName, nibHeight: sample.height / 2 };
    const [failed] = explained(jointOf(data));
    const { message, remedies = [] } = failed!.findings.find(({ code }) => code === "remedy") ?? {};
    for (const remedy of remedies) {
      const [mended] = new Solver().solve(jointOf(applied(data, remedy)));
      const story = `${remedy.text} for ${JSON.stringify(data)}`;
      expect(message).toContain(remedy.text);
      expect(errorsOf(mended!), story).toEqual([]);
      expect([...mended!.beamCage!.rules!, ...(mended!.hostCage?.rules ?? [])], story).toEqual([]);
      seen.kinds.add(remedy.kind);
      seen.systems.add(mended!.system);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(0);
});

test("those joints tried every system, and each kind of remedy", () => {
  expect([...seen.systems].sort()).toEqual(SYSTEMS.map(({ name }) => name).sort());
  expect([...seen.kinds].sort()).toEqual(["beam", "column", "concrete", "cover", "load", "supportingBeam", "unit"]);
});
