import { afterEach, describe, expect, test, vi } from "vitest";
import { BEAM } from "../../../geometry/pieces/beam/kind.ts";
import { Solution } from "../../../geometry/solve/solution.ts";
import { withEdits } from "../../../plugin/detail/edits.ts";
import { buildingRequest, Requests } from "../../../plugin/detail/requests.ts";
import { frameOf } from "../span/beams.ts";
import { codesOf, endOf, messageOf, open, portal, tee } from "./frames.ts";

const WHOLE = { lineLoad: 40, wholeBeams: true };
const statusesOf = (subjects) => Object.fromEntries(subjects.map(({ beam, status }) => [beam.tag, status]));

afterEach(() => vi.restoreAllMocks());

describe("a piece", () => {
  test("holds its concrete, its named cages and its symmetries, and `beams` is a view of the pieces", async () => {
    const { pieces, beams, ends } = (await open(portal())).detail(WHOLE);
    const [piece] = pieces;
    expect(beams[0]).toBe(piece);
    expect(piece).toMatchObject({ kind: "beam", length: 6000, form: "300×500", cover: 30, ends });
    expect(piece.cages.map(({ cage }) => cage.place)).toEqual(["span", "beam-end", "beam-end"]);
    expect(piece.symmetries.map(({ frame }) => frame.origin[0])).toEqual([0, 6000]);
    expect(piece.lifting.centreOfGravity[0]).toBeCloseTo(3000, 0);
  });

  test("is plain data, whether it passes or fails", async () => {
    const detailer = await open(tee());
    const failing = { [endOf(detailer.inspect(), "N").id]: { load: 600 } };
    const detailing = detailer.detail(withEdits(detailer, WHOLE, failing));
    expect(statusesOf(detailing.pieces).N).toBe("failed");
    expect(structuredClone(detailing)).toEqual(detailing);
  });
});

describe("the duty of a dapped end to anchor the bottom bars", () => {
  const dapped = () => open(frameOf({ web: 400, height: 700, length: 6000, dapped: true }));

  test("is left to the user where only the ends are detailed", async () => {
    const end = endOf((await dapped()).detail({ lineLoad: 50 }), "B1");
    expect(messageOf(end, "anchor-bottom-bars")).toMatch(/\d kN/);
  });

  test("is met by a whole beam, and left to the user again where its span fails", async () => {
    const detailer = await dapped();
    const whole = detailer.detail({ lineLoad: 50, wholeBeams: true });
    expect(whole.pieces[0].pieceMark).toBe("P1");
    expect(codesOf(endOf(whole, "B1"))).not.toContain("anchor-bottom-bars");
    const settings = { mainBars: { count: 2, diameter: 16 } };
    const failed = detailer.detail({ lineLoad: 50, wholeBeams: true, settings, remedies: false });
    expect(failed.pieces[0].status).toBe("failed");
    expect(codesOf(endOf(failed, "B1"))).toContain("anchor-bottom-bars");
  });
});

describe("a fault of the program", () => {
  /** Only the beam N of `tee` runs along Y. */
  function breakAtN(step) {
    const real = BEAM[step];
    vi.spyOn(BEAM, step).mockImplementation((piece, ...rest) => {
      if (Math.abs(piece.ends[0].frame.x[1]) > 0.5) throw new RangeError("z has no value");
      return real(piece, ...rest);
    });
  }

  test.each(["confine", "chooseBars", "fill"])("in the step %s fails only its piece", async (step) => {
    breakAtN(step);
    const { pieces } = (await open(tee())).detail(WHOLE);
    const broken = pieces.find(({ beam }) => beam.tag === "N");
    expect(broken.status).toBe("failed");
    expect(broken.findings.map(({ message }) => message).join()).toContain("z has no value");
    expect(pieces.filter(({ pieceMark }) => pieceMark).map(({ beam }) => beam.tag)).toEqual(["E", "W"]);
  });

  test("in the search for a remedy costs only the remedy", async () => {
    vi.spyOn(Requests.prototype, "limitsAt").mockImplementation(() => {
      throw new RangeError("z has no value");
    });
    const { ends } = (await open(portal())).detail({ load: 600 });
    expect(codesOf(ends[0]).length).toBeGreaterThan(1);
    expect(messageOf(ends[0], "internal-error")).toContain("the search for a remedy: z has no value");
  });
});

test("a trial solves only the piece and its neighbours, and finds what a whole new run finds", async () => {
  const solves = vi.spyOn(Solution.prototype, "solve");
  const changes = vi.spyOn(Requests.prototype, "changed");
  const detailer = await open(tee());
  const edits = { [endOf(detailer.inspect(), "N").id]: { load: 420 } };
  detailer.detail(withEdits(detailer, WHOLE, edits));
  const [base, requests] = [solves.mock.contexts[0], changes.mock.contexts[0]];
  const id = endOf(detailer.inspect(), "N").id;
  for (const load of [130, 200, 280, 400]) {
    const trial = new Solution(base.building, base).solve(
      buildingRequest(requests.changed({ edits: { [id]: { load } } })),
    );
    const other = await open(tee());
    const fresh = other.detail({ ...withEdits(other, WHOLE, { [id]: { load } }), remedies: false });
    for (const end of fresh.ends) {
      const { solution } = trial.shownEnd(end.id);
      expect([solution.unit, solution.beamCage.parts], `${load} ${end.id}`).toEqual([
        end.unit,
        end.cages[0].placed.cage.parts,
      ]);
    }
    for (const piece of fresh.pieces) expect(trial.isFilled(piece.id)).toBe(piece.pieceMark !== undefined);
    expect(trial.joints.outcomes.own.has(endOf(fresh, "E", "end").id)).toBe(false);
  }
});
