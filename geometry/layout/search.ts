/** The first attempt that falls short by nothing, else the one that comes nearest. Later ones are never made. */
export function nearestToPassing<Attempt>(
  attempts: Iterable<Attempt>,
  shortfallOf: (attempt: Attempt) => number,
): Attempt | undefined {
  let nearest: { attempt: Attempt; shortfall: number } | undefined;
  for (const attempt of attempts) {
    const shortfall = shortfallOf(attempt);
    if (shortfall <= 0) return attempt;
    if (!nearest || shortfall < nearest.shortfall) nearest = { attempt, shortfall };
  }
  return nearest?.attempt;
}

/** A sequence that can be gone through many times. Each item is made once, when it is first reached. */
export function replayed<Item>(source: Iterator<Item>): Iterable<Item> {
  const known: IteratorResult<Item>[] = [];
  return {
    *[Symbol.iterator](): Generator<Item> {
      for (let i = 0; ; i++) {
        known[i] ??= source.next();
        const { done, value } = known[i]!;
        if (done) return;
        yield value;
      }
    },
  };
}
