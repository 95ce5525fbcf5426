/** A map that reads through to another, and leaves that as it is. A trial then costs only what it changes. */
export class Overlay<Value> {
  readonly own = new Map<string, Value | undefined>();
  readonly #under?: Overlay<Value>;

  constructor(under?: Overlay<Value>) {
    this.#under = under;
  }

  get(id: string): Value | undefined {
    return this.own.has(id) ? this.own.get(id) : this.#under?.get(id);
  }

  set(id: string, value: Value | undefined): void {
    this.own.set(id, value);
  }
}
