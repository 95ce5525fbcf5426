import { expect, test } from "vitest";
import { concreteClass } from "../../../calc/ec2/concrete.ts";
import { concreteWay } from "../../../geometry/explain/ways.ts";
import { groupBy } from "../../../geometry/group-by.ts";

test("a stronger class is given to whole members, and lowers none", () => {
  const end = (beamId, side, support, own, ofHost) => ({
    id: `${beamId}/${side}`,
    measured: { beamId, end: side, support },
    concrete: concreteClass(own),
    hostConcrete: concreteClass(ofHost),
  });
  const [column, girder] = [
    { kind: "column", id: "C" },
    { kind: "beam", id: "G" },
  ];
  const ends = [
    end("A", "start", column, "C30/37", "C30/37"),
    end("A", "end", girder, "C30/37", "C35/45"),
    end("G", "start", column, "C35/45", "C30/37"),
    end("H", "start", column, "C60/75", "C50/60"),
  ];
  const ofBeams = groupBy(ends, ({ measured }) => measured.beamId);
  const solution = {
    joints: { outcomes: new Map(ends.map((each) => [each.id, { end: each }])) },
    pieces: new Map(Array.from(ofBeams, ([id, own]) => [id, { ends: own.map(({ measured }) => measured) }])),
    building: { hostedBy: (id) => ends.filter(({ measured }) => measured.support.id === id).map((each) => each.id) },
  };
  function raise(at, ...atFault) {
    const endIds = ofBeams.get(ends[at].measured.beamId).map(({ id }) => id);
    const way = concreteWay({ solved: { solution }, end: ends[at], endIds }, atFault);
    const remedies = Array.from({ length: way.steps }, (_, step) => way.at(step).remedy);
    return remedies.find(({ value }) => value === "C45/55")?.edits;
  }
  const [beam, inColumn] = [{ concrete: "C45/55" }, { columnConcrete: "C45/55" }];
  expect(raise(0, "beam")).toEqual({ "A/start": beam, "A/end": beam });
  expect(raise(0, "beam", "support")).toEqual({
    "A/start": { ...beam, ...inColumn },
    "A/end": beam,
    "G/start": inColumn,
  });
  expect(raise(1, "support")).toEqual({ "A/start": beam, "A/end": beam, "G/start": beam });
  expect(raise(3, "beam", "support")).toBeUndefined();
});
