import { toLocal } from "../../../../geometry/frame.ts";
import { groupBy } from "../../../../geometry/group-by.ts";
import { dot } from "../../../../geometry/vector.ts";
import type { Identity } from "../../../model/model.ts";
import { shortName } from "../../../model/names.ts";
import { counted } from "../../../words/text.ts";
import { memberLabel } from "../../document/front-matter.ts";
import type { CageType, Use } from "../cage-types.ts";
import { bearingOf, unitFinder } from "../units.ts";
import { wholeMm } from "../views/stations.ts";
import type { Note } from "./notes.ts";
import type { Row, Table } from "./tables.ts";

/** A longer list leaves out names and storeys, so that more of it fits. */
const LONG_LIST = 24;

/** Equal joints lie at different places in their members, and are turned different ways. */
function positionOf({ placed: { frame }, served }: Use): string {
  const support = served[0]?.end.measured.support;
  if (support?.kind === "column") {
    const height = wholeMm(toLocal(support.column.frame, frame.origin)[2]);
    return `Datum ${height} above the foot. Face 1 at ${bearingOf(frame.x[0], frame.x[1])}°.`;
  }
  if (support?.kind !== "beam") return "";
  const { frame: start, length } = support.beam;
  const station = toLocal(start, frame.origin)[0];
  const sameWay = dot(start.x, frame.x) > 0;
  return `Datum ${wholeMm(sameWay ? station : length - station)} from face 3, the beam's ${sameWay ? "start" : "end"} as modelled.`;
}

function notesOn(use: Use, notes: readonly Note[]): string {
  const numbers = notes.flatMap(({ only }, i) => (only?.has(use) ? [i + 1] : []));
  return numbers.length > 0 ? ` (note ${numbers.join(", ")})` : "";
}

export function memberTable({ name, cage, uses }: CageType, notes: readonly Note[]): Table {
  const unitOf = unitFinder(cage);
  const members = [...groupBy(uses, ({ placed }) => placed.host.expressId).values()];

  const labelOf = (host: Identity): string =>
    members.length > LONG_LIST ? `${shortName(host)} [${host.globalId}]` : memberLabel(host);

  function beamRow(ofBeam: readonly Use[]): Row {
    const ends = ofBeam.map((use) => {
      const end = use.served[0]?.end;
      return `${[end?.measured.end, end?.place].filter(Boolean).join(": ")}${notesOn(use, notes)}`;
    });
    // Each end has its own place.
    const host = { ...ofBeam[0]!.placed.host, place: "" };
    return { cells: [labelOf(host), ends.join("\n")] };
  }

  function supportRow(use: Use): Row {
    const beams = use.served.map(({ end, partIds }) => `${unitOf(partIds)}: ${shortName(end.beam)}`).sort();
    return { cells: [labelOf(use.placed.host), `${positionOf(use)}\n${beams.join("; ")}${notesOn(use, notes)}`] };
  }

  const isEnd = cage.place === "beam-end";
  const where = cage.place === "column" ? "Place, angle from the model's X, and beams" : "Place and beams";
  return {
    title: `Applies to ${counted(uses.length, isEnd ? "end" : "joint")} in ${counted(members.length, "member")}`,
    columns: isEnd
      ? [
          ["Member", 54],
          ["Which end", 62],
        ]
      : [
          ["Member", 50],
          [where, 66],
        ],
    rows: isEnd ? members.map(beamRow) : uses.map(supportRow),
    overflow: (count) => `… and ${count} more. All are listed in this type's DXF, and as type ${name} in report.json.`,
  };
}
