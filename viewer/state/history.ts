/** A value with undo and redo. */
export class History<Value> {
  #values: Value[];
  #at = 0;

  constructor(first: Value) {
    this.#values = [first];
  }

  push(value: Value): void {
    this.#values = [...this.#values.slice(0, this.#at + 1), value];
    this.#at++;
  }

  /** The value one step back or on, if there is one. */
  peek(step: -1 | 1): Value | undefined {
    return this.#values[this.#at + step];
  }

  move(step: -1 | 1): void {
    this.#at += step;
  }
}
