// The runner's public entry: all that stages and the report may import from it.
export { acrossScenarios } from './define/across.js';
export * as column from './define/column.js';
export type { Columns, RowFunction, RowOf, Table } from './define/column.js';
export { defineConfig } from './define/config.js';
export type { Config, Problem, ValuesOf } from './define/config.js';
export * as param from './define/param.js';
export type { InputFile, Param, Params, ParamValues } from './define/param.js';
export { defineStage } from './define/stage.js';
export type { OutputOf, Stage } from './define/stage.js';
export { storedResult } from './define/stored.js';
export type { ByteStore, Draft, Stored } from './define/stored.js';
export type { ScenarioChange, UpstreamGraph, UpstreamParam, UpstreamStage } from './define/upstream.js';
export type { Outline, OutlineSection } from './diff/format/outline.js';
export type { Line } from './diff/format/phrases.js';
export { InputError } from './errors/errors.js';
export { didYouMean } from './errors/suggest.js';
export { decodeText, encodingOf } from './formats/text.js';
export { formatCsv, type Cell } from './formats/csv.js';
