type Works = (step: number) => boolean;

/** Narrows the gap between a step that fails and one that works, and returns the last that worked. */
export function boundary(failing: number, working: number, works: Works): number {
  let fails = failing;
  let passes = working;
  while (Math.abs(passes - fails) > 1) {
    const middle = Math.floor((fails + passes) / 2);
    if (works(middle)) passes = middle;
    else fails = middle;
  }
  return passes;
}

/** The first step from `first` to `last` that works. Where neither of the two does, none is taken to. */
export function firstThatWorks(first: number, last: number, works: Works): number | undefined {
  if (first > last) return undefined;
  if (works(first)) return first;
  if (first === last || !works(last)) return undefined;
  // The strides from the first grow, since it is seldom out by much.
  let fails = first;
  for (let stride = 1; stride < (last - fails) / 2; stride *= 3) {
    if (works(fails + stride)) return boundary(fails, fails + stride, works);
    fails += stride;
  }
  return boundary(fails, last, works);
}
