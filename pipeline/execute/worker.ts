// What a worker thread does. It touches neither the store nor the study: all it needs comes in the job.
import { Console } from 'node:console';
import type { ColumnTable } from 'arquero';
import type { Product } from '../cache/lookup.js';
import { canonicalJson } from '../canonical.js';
import type { InputFile, StageDefinition } from '../define/stage.js';
import type { UpstreamGraph } from '../define/upstream.js';
import { decodeTable, encodeTable } from '../table.js';
import { checkOutput, publishedFiles } from './output.js';

// Standard output is for results; a stage's own logging must not end up in them.
globalThis.console = new Console(process.stderr);

export interface StageJob {
  bundleUrl: string;
  params: Record<string, unknown>;
  inputs: Record<string, Uint8Array>;
  files: Record<string, InputFile>;
  graph?: UpstreamGraph;
}

export interface ListedShard {
  task: unknown;
  batch: string;
}

export type Timed<Value> = { value: Value; seconds: number };
export type Operations = typeof operations;
type Context = Parameters<NonNullable<StageDefinition['shards']>['list']>[0];
type Rows = Record<string, unknown>[];

async function loadStage(bundleUrl: string): Promise<StageDefinition> {
  return ((await import(bundleUrl)) as { default: StageDefinition }).default;
}

async function contextOf({ params, inputs, files, graph }: StageJob): Promise<Context> {
  const tables: Record<string, ColumnTable> = {};
  for (const [alias, bytes] of Object.entries(inputs)) {
    tables[alias] = (await import('arquero')).table(decodeTable(bytes));
  }
  return { params, inputs: tables as Context['inputs'], files, graph };
}

const operations = {
  async listShards(job: StageJob): Promise<ListedShard[]> {
    const { list, batchBy } = (await loadStage(job.bundleUrl)).shards!;
    return list(await contextOf(job)).map((task) => ({ task, batch: canonicalJson(batchBy ? batchBy(task) : task) }));
  },

  async computeShards({ bundleUrl, tasks }: { bundleUrl: string; tasks: unknown[] }): Promise<unknown[]> {
    const results = await (await loadStage(bundleUrl)).shards!.compute(tasks as [unknown]);
    if (!Array.isArray(results)) throw new Error('its `compute` must return a list with one result for each task');
    if (results.length !== tasks.length)
      throw new Error(`it gave ${results.length} results for ${tasks.length} shards`);
    return results;
  },

  async runStage(job: StageJob & { shards: { task: unknown; result: unknown }[] }): Promise<Product> {
    const stage = await loadStage(job.bundleUrl);
    const output = await stage.run({ ...(await contextOf(job)), shards: job.shards });
    if (!Array.isArray(output) && typeof output?.objects !== 'function')
      throw new Error('its `run` must return a list of rows or a table');
    const rows = (Array.isArray(output) ? output : output.objects()) as Rows;
    const data = checkOutput(stage, rows);
    const files = publishedFiles(stage, data).map(([path, text], row) => {
      const isBinary = stage.publish !== 'results' && data.encoding?.[row] === 'base64';
      return [path, isBinary ? Buffer.from(text, 'base64') : new TextEncoder().encode(text)] as const;
    });
    return {
      table: encodeTable(stage.columns, data),
      files: Object.fromEntries(files),
      findings: stage.check?.(rows) ?? [],
    };
  },
};

export default async function perform(request: { operation: keyof Operations; job: never }): Promise<Timed<unknown>> {
  const startMs = performance.now();
  try {
    const value = await operations[request.operation](request.job);
    return { value, seconds: (performance.now() - startMs) / 1000 };
  } catch (error) {
    // Only a plain object keeps a custom name on its way between threads.
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    // eslint-disable-next-line @typescript-eslint/only-throw-error
    throw { name, message, stack };
  }
}
