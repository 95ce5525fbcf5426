/** Where a function rises through zero, by the Illinois method. NaN if the ends do not enclose such a place. */
export function risingRoot(rising: (x: number) => number, from: number, to: number): number {
  let [low, high, below, above] = [from, to, rising(from), rising(to)];
  if (!(below < 0 && above >= 0)) return Number.NaN;
  const tolerance = 1e-13 * (above - below);
  let previous = 0;
  for (let i = 1; i <= 200; i++) {
    // Every fourth step halves the range, since false position creeps along a plateau of yielded steel.
    const x = low + (high - low) * (i % 4 === 0 ? 0.5 : below / (below - above));
    const value = rising(x);
    if (Number.isNaN(value)) break;
    if (Math.abs(value) <= tolerance || high - low <= 1e-14 * (to - from)) return x;
    const damping = value * previous > 0 ? 0.5 : 1;
    if (value < 0) [low, below, above] = [x, value, above * damping];
    else [high, above, below] = [x, value, below * damping];
    previous = value;
  }
  return Number.NaN;
}
