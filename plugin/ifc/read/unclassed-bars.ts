import { warning } from "../../../calc/finding.ts";
import { barLength } from "../../../geometry/bar/bar.ts";
import { barsOfMesh } from "../../../geometry/clash/tube.ts";
import { meshBounds } from "../../../geometry/solid/triangles.ts";
import type { Unread } from "../../../geometry/survey/unread.ts";
import type { Element } from "../../model/model.ts";
import { shortName } from "../../model/names.ts";
import { namesReinforcement, namesStrand } from "./material/vocabulary.ts";
import { isVague } from "./members.ts";
import { joinPieces, withBends } from "./shape/bar-pieces.ts";
import { type SizedBar, sizedBar } from "./sized-bars.ts";

/** A rod that is thicker or shorter than this is a pipe or a bolt. */
const LIKE_A_BAR = { diameter: 50, length: 800 };

/** Bars that are exported as proxies, members or parts. One that only its shape gives away may be a duct, so it is not counted. */
export function unclassedBars(elements: readonly Element[]): { bars: SizedBar[]; unread: Unread[] } {
  const bars: SizedBar[] = [];
  const unread: Unread[] = [];
  for (const { id, kind, substance, identity, mesh } of elements) {
    if (kind !== "other" || !isVague(identity.ifcClass) || !["steel", "unknown"].includes(substance)) continue;
    const isNamed = namesReinforcement(identity.name);
    const traced = joinPieces(barsOfMesh(mesh)?.map(withBends) ?? []);
    const rods = traced.filter(({ diameter }) => diameter <= LIKE_A_BAR.diameter);
    const isStrand = rods.length > 0 && [identity.name, identity.material].some(namesStrand);
    if ((isNamed || isStrand) && rods.length > 0 && rods.length === traced.length) {
      const drawn = rods.map((bar, i) => ({ id: `${id}/${i + 1}`, globalId: identity.globalId, bar }));
      bars.push(...drawn.map((bar) => sizedBar(bar, { diameters: [], isStrand })));
    } else if (isNamed || rods.some((rod) => barLength(rod) >= LIKE_A_BAR.length)) {
      const cause = `${shortName(identity)}, an ${identity.ifcClass} at this end, may be reinforcement.`;
      const message = `${cause} The design neither counts it nor keeps clear of it. If it is, export it as an IfcReinforcingBar.`;
      unread.push({ reach: meshBounds(mesh), nearby: { zone: "cage", finding: warning("unreadable-bars", message) } });
    }
  }
  return { bars, unread };
}
