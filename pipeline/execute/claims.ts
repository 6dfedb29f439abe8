/** Lets one piece of work at a time hold a cache key, so that what scenarios have in common is computed once in a run. */
export class Claims {
  readonly #holders = new Map<string, Promise<unknown>>();
  readonly #released = new Set<string>();

  /** Starts `work` when no other holds any of the keys. It is told which of them others in this run have held. */
  async holding<Result>(
    keys: readonly string[],
    work: (wasHeld: (key: string) => boolean) => Promise<Result>,
  ): Promise<Result> {
    for (let taken; (taken = keys.find((key) => this.#holders.has(key)));) await this.#holders.get(taken);
    const done = work((key) => this.#released.has(key));
    const release = (): void => {
      for (const key of keys) {
        this.#holders.delete(key);
        this.#released.add(key);
      }
    };
    const released = done.then(release, release);
    for (const key of keys) this.#holders.set(key, released);
    return done;
  }
}
