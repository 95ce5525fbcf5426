import { expect, test } from "vitest";
import { crossedOutcome, crossedPieces } from "./crossed.ts";

test("crossed pieces have no internal error, pass the recheck, and still pass when lighter or larger", async () => {
  let passed = 0;
  for (const piece of crossedPieces(16, 1)) {
    const { passes, faults } = await crossedOutcome(piece);
    expect(faults, JSON.stringify(piece)).toEqual([]);
    passed += Number(passes);
    await new Promise((resume) => setTimeout(resume));
  }
  expect(passed).toBeGreaterThanOrEqual(14);
}, 900_000);
