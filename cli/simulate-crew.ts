import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { simulateBlocks, type BlockResult, type Simulation } from './simulate-blocks.js';

/** This thread and its helpers. Each takes its next block from a shared counter, so none waits to be handed work. */
export class Crew {
  readonly #workerPath: string;
  readonly #size: number;
  readonly #helpers: Worker[] = [];
  #failure: Error | undefined;
  #wake = (): void => undefined;

  constructor(buildDir: string, size: number) {
    this.#workerPath = join(buildDir, 'cli/simulate-worker.js');
    this.#size = size;
  }

  /** Starts as many helpers as this many blocks can keep busy. */
  prepareFor(blocks: number): void {
    while (this.#helpers.length + 1 < Math.min(this.#size, blocks)) {
      const helper = new Worker(this.#workerPath).on('error', (error: Error) => {
        this.#failure ??= error;
        this.#wake();
      });
      this.#helpers.push(helper);
    }
  }

  async run(
    work: Omit<Simulation, 'taken'>,
    blocks: number,
    onResult: (result: BlockResult, done: number) => void,
  ): Promise<void> {
    const simulation = { ...work, taken: new Int32Array(new SharedArrayBuffer(4)) };
    let done = 0;
    const receive = (result: BlockResult): void => {
      onResult(result, ++done);
      this.#wake();
    };
    this.prepareFor(blocks);
    for (const helper of this.#helpers) helper.on('message', receive).postMessage(simulation);
    for (const result of simulateBlocks(simulation)) {
      receive(result);
      await nextTurn();
      if (this.#failure) break;
    }
    while (done < blocks && !this.#failure) await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#failure) throw this.#failure;
  }

  close(): void {
    for (const helper of this.#helpers) void helper.removeAllListeners('message').terminate();
  }
}
