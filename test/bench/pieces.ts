// The long run of the crossed pieces: npm run bench:pieces -- [count] [seed]. It exits with 1 if any has a fault.
import { crossedOutcome, crossedPieces } from "../plugin/span/crossed.ts";

const [count = 200, seed = 2] = process.argv.slice(2, 4).map(Number);
const causes = new Map<string, number>();
let [passed, faulty] = [0, 0];
for (const [i, piece] of crossedPieces(count, seed).entries()) {
  const { passes, errors, faults } = await crossedOutcome(piece);
  if (passes) passed++;
  else causes.set(errors[0]?.code ?? "none", (causes.get(errors[0]?.code ?? "none") ?? 0) + 1);
  if (faults.length > 0) faulty++;
  const told = [
    ...faults,
    ...(process.argv.includes("--list") ? errors.slice(0, 1).map(({ message }) => message) : []),
  ];
  if (told.length > 0) console.log(`${i} ${JSON.stringify(piece)}\n    ${told.join("\n    ")}`);
}
console.log(`${passed} of ${count} pieces pass, and ${faulty} have a fault`);
for (const [code, times] of [...causes].sort((a, b) => b[1] - a[1])) console.log(`  ${times} × ${code}`);
process.exitCode = Number(faulty > 0);
