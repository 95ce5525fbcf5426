/** Work in progress is large, so only this much of it is kept. */
const MOST_IN_PROGRESS = 100;

/** Everything that is worked out only once, keyed by the data that it depends on. */
export class Store {
  readonly #results = new Map<string, unknown>();
  readonly #inProgress = new Map<string, unknown>();
  readonly #numbers = new WeakMap<object, number>();
  #count = 0;

  once<Result>(key: string, make: () => Result): Result {
    if (!this.#results.has(key)) this.#results.set(key, make());
    return this.#results.get(key) as Result;
  }

  /** Goes on with a search that was begun under this key, if that is still kept. One that throws is dropped. */
  resume<Search, Result>(key: string, begin: () => Search, goOn: (search: Search) => Result): Result {
    const kept = this.#inProgress;
    const search = (kept.get(key) as Search | undefined) ?? begin();
    kept.delete(key);
    const result = goOn(search);
    kept.set(key, search);
    if (kept.size > MOST_IN_PROGRESS) kept.delete(kept.keys().next().value!);
    return result;
  }

  /** A short name for data, for use in keys. Data that are described alike get the same number. */
  numberOf(data: object, describe: () => string = () => JSON.stringify(data)): number {
    if (!this.#numbers.has(data))
      this.#numbers.set(
        data,
        this.once(`number ${describe()}`, () => this.#count++),
      );
    return this.#numbers.get(data)!;
  }

  /** As `numberOf`, for an object that is too large to describe, and so equals only itself. */
  idOf(object: object): number {
    if (!this.#numbers.has(object)) this.#numbers.set(object, this.#count++);
    return this.#numbers.get(object)!;
  }
}
