// What a worker thread does. It touches neither the store nor the study: all it needs comes in the job.
import { table } from 'arquero';
import type { Product } from '../cache/product.js';
import { canonicalJson } from '../formats/canonical.js';
import { text } from '../define/column.js';
import type { InputFile } from '../define/param.js';
import type { StageDefinition } from '../define/stage.js';
import type { UpstreamGraph } from '../define/upstream.js';
import { decodeTable, encodeTable } from '../cache/table.js';
import { loadStage } from './load.js';
import { checkOutput, publishedFiles } from './output.js';
import { serveJobs } from './serve-jobs.js';

export interface StageJob {
  bundlePath: string;
  params: Record<string, unknown>;
  inputs: Record<string, Uint8Array>;
  files: Record<string, InputFile>;
  graph?: UpstreamGraph;
  /** The stage is a study's own, not a built-in one. */
  isOwn?: boolean;
}

export interface ListedShard {
  task: unknown;
  batch: string;
}

export type Timed<Value> = { value: Value; seconds: number };
export type Operations = typeof operations;
type Context = Parameters<NonNullable<StageDefinition['shards']>['list']>[0];
type Rows = Record<string, unknown>[];

function contextOf(stage: StageDefinition, { params, inputs, files, graph, isOwn }: StageJob): Context {
  const tables = {};
  for (const [alias, bytes] of Object.entries(inputs)) {
    // A gathered column is read as the gathering stage declares it, whichever stage wrote it.
    const declared = alias in (stage.inputs ?? {}) ? undefined : stage.gathers;
    const decode = (): object =>
      decodeTable(bytes, (stored) => declared?.[stored.name] ?? (isOwn && stored.textInStudies ? text() : stored));
    // Listing shards seldom needs every input, so each is decoded when first read.
    let decoded: unknown;
    Object.defineProperty(tables, alias, {
      enumerable: true,
      configurable: true,
      get: () => (decoded ??= table(decode())),
      set: (value: unknown) => Object.defineProperty(tables, alias, { value, writable: true }),
    });
  }
  return { params, inputs: tables, files, graph };
}

const operations = {
  async listShards(job: StageJob): Promise<ListedShard[]> {
    const stage = await loadStage(job.bundlePath);
    const { list, batchBy } = stage.shards!;
    const tasks = await Promise.resolve(list(contextOf(stage, job)));
    return tasks.map((task) => ({ task, batch: canonicalJson(batchBy ? batchBy(task) : task) }));
  },

  async computeShards({ bundlePath, tasks }: { bundlePath: string; tasks: unknown[] }): Promise<unknown[]> {
    const results = await (await loadStage(bundlePath)).shards!.compute(tasks as [unknown]);
    if (!Array.isArray(results)) throw new Error('its `compute` must return a list with one result for each task');
    if (results.length !== tasks.length)
      throw new Error(`it gave ${results.length} results for ${tasks.length} shards`);
    return results;
  },

  async runStage(job: StageJob & { shards: { task: unknown; result: unknown }[] }): Promise<Product> {
    const stage = await loadStage(job.bundlePath);
    const output = await stage.run({ ...contextOf(stage, job), shards: job.shards });
    if (!Array.isArray(output) && typeof output?.objects !== 'function')
      throw new Error('its `run` must return a list of rows or a table');
    const rows = (Array.isArray(output) ? output : output.objects()) as Rows;
    const data = checkOutput(stage, rows);
    return {
      table: encodeTable(stage.columns, data),
      files: publishedFiles(stage, rows, data),
      findings: (await Promise.resolve(stage.check?.(rows))) ?? [],
    };
  },
};

async function perform({ operation, job }: { operation: keyof Operations; job: never }): Promise<Timed<unknown>> {
  const startMs = performance.now();
  const value = await operations[operation](job);
  return { value, seconds: (performance.now() - startMs) / 1000 };
}

serveJobs(perform, ({ job }: { job: { bundlePath: string } }) => job.bundlePath);
