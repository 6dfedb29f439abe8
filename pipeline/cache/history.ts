import { hashBytes } from '../formats/canonical.js';
import type { Identity } from './key.js';
import type { Store } from './store.js';

type Identities = Map<string, Identity>;

/** The fingerprint that each stage last ran with. It only explains why a stage reruns; no result depends on it. */
export class History {
  /** The name of its file in the cache's `latest` folder. */
  readonly key: string;
  readonly #store: Store;
  readonly #changes: Identities = new Map();
  #stored: Identities | undefined;

  /** Studies that share a cache keep separate histories, one for each `owner`. */
  constructor(store: Store, owner = '') {
    this.#store = store;
    this.key = hashBytes(owner);
  }

  of(stageName: string): Identity | undefined {
    return (this.#stored ??= this.#read()).get(stageName);
  }

  record(stageName: string, { key, fingerprint }: Identity): void {
    if (this.of(stageName)?.key !== key) this.#changes.set(stageName, { key, fingerprint });
  }

  /** Keeps what another run has saved meanwhile, and drops the stages that are gone. */
  save(stageNames: readonly string[]): void {
    if (this.#changes.size === 0) return;
    const all = new Map([...this.#read(), ...this.#changes]);
    const kept = stageNames.flatMap((name) => (all.has(name) ? [[name, all.get(name)] as const] : []));
    this.#store.offerEntry('latest', this.key, new Map(kept));
  }

  #read(): Identities {
    return this.#store.getEntry<Identities>('latest', this.key) ?? new Map<string, Identity>();
  }
}
