// How a load at x is shared among supports that stand in a line, by rising place. The shares add up to 1.

/** Each bay is a simple span. A load on an overhang lifts the support behind it, whose share is then negative. */
export function simpleShares(supports: readonly number[], x: number): number[] {
  if (supports.length === 1) return [1];
  const next = Math.max(
    1,
    supports.findIndex((at, i) => at >= x || i === supports.length - 1),
  );
  const toNext = (x - supports[next - 1]!) / (supports[next]! - supports[next - 1]!);
  return supports.map((_, i) => (i === next ? toNext : i === next - 1 ? 1 - toNext : 0));
}

/** The hogging moments over the supports of a continuous beam under a unit load, by the equation of three moments. */
function supportMoments(supports: readonly number[], x: number): number[] {
  const last = supports.length - 1;
  const span = (i: number): number => supports[i]! - supports[i - 1]!;
  /** 6 EI times the rotation of a simple span's end, for a load at `far` from its other end. */
  const rotation = (far: number, L: number): number => (far > 0 && far < L ? (far * (L ** 2 - far ** 2)) / L : 0);
  // Each moment is `known` less `ofNext` times the next one: the forward sweep of a tridiagonal system.
  const sweep = [{ known: Math.max(0, supports[0]! - x), ofNext: 0 }];
  for (let i = 1; i < last; i++) {
    const [left, right, before] = [span(i), span(i + 1), sweep[i - 1]!];
    const loading = rotation(x - supports[i - 1]!, left) + rotation(supports[i + 1]! - x, right);
    const pivot = 2 * (left + right) - left * before.ofNext;
    sweep.push({ known: (loading - left * before.known) / pivot, ofNext: right / pivot });
  }
  const moments = [Math.max(0, x - supports[last]!)];
  for (const { known, ofNext } of sweep.reverse()) moments.unshift(known - ofNext * moments[0]!);
  return moments;
}

/** One member of even stiffness runs over all the supports, which do not yield. */
export function continuousShares(supports: readonly number[], x: number): number[] {
  if (supports.length < 3) return simpleShares(supports, x);
  const moments = supportMoments(supports, x);
  const inside = Math.min(supports.at(-1)!, Math.max(supports[0]!, x));
  const from = (i: number, other: number): number =>
    supports[other] === undefined ? 0 : (moments[i]! - moments[other]!) / Math.abs(supports[i]! - supports[other]);
  return simpleShares(supports, inside).map((share, i) => share + from(i, i - 1) + from(i, i + 1));
}
