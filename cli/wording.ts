import type { Reason } from '../pipeline/cache/reasons.js';
import { canonicalJson } from '../pipeline/formats/canonical.js';
import { describeError } from '../pipeline/errors/errors.js';
import type { Outcome } from '../pipeline/run/run.js';
import type { Forecast } from '../pipeline/run/status.js';

const MAX_VALUE_LENGTH = 48;

function formatValue(value: unknown): string {
  return canonicalJson(value).replaceAll('1e999', 'inf').replaceAll('"', '').replaceAll(',', ', ');
}

function describeReason(reason: Reason): string {
  switch (reason.kind) {
    case 'new':
      return 'first run';
    case 'forced':
      return 'forced';
    case 'lost':
      return 'its cached result is missing or damaged';
    case 'code':
      return 'code changed';
    case 'runner':
      return "the runner's code changed";
    case 'input':
      return `input \`${reason.name}\` changed`;
    case 'dropped':
      return `input \`${reason.name}\` is gone`;
    case 'graph':
      return 'a stage or parameter upstream changed';
    case 'file':
      return `file \`${reason.name}\` changed`;
    case 'variable':
      return `environment variable \`${reason.name}\` changed`;
    case 'package':
      return `the code of package \`${reason.name}\` changed`;
    case 'order':
      return `the keys of \`${reason.name}\` changed order`;
    case 'param':
    case 'version': {
      const [from, to] = [formatValue(reason.from), formatValue(reason.to)];
      const isLong = Math.max(from.length, to.length) > MAX_VALUE_LENGTH;
      return `\`${reason.name}\` ${isLong ? 'changed' : `${from} -> ${to}`}`;
    }
  }
}

export function describeReasons(reasons: readonly Reason[]): string {
  return reasons.map(describeReason).join('; ');
}

export function describeOutcome(outcome: Outcome): string {
  switch (outcome.status) {
    case 'ran':
      return describeReasons(outcome.reasons);
    case 'cached':
      return outcome.restored.length > 0 ? `up to date; wrote ${outcome.restored.join(', ')}` : 'up to date';
    case 'failed':
      return describeError(outcome.error) + (outcome.place ? ` (${outcome.place})` : '');
    case 'skipped':
      return `needs \`${outcome.failedStage}\`, which failed`;
  }
}

export function describeForecast(item: Forecast): string {
  switch (item.status) {
    case 'cached':
      return item.toRestore.length > 0 ? `up to date; will write ${item.toRestore.join(', ')}` : 'up to date';
    case 'stale':
      return describeReasons(item.reasons);
    case 'waiting':
      return `runs if ${item.inputs.map((name) => `\`${name}\``).join(' or ')} comes out different`;
  }
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Lines with their columns aligned. */
export function alignColumns(rows: readonly (readonly string[])[], indent = ''): string {
  const widths = (rows[0] ?? []).map((_, index) => Math.max(...rows.map((row) => row[index]!.length)));
  return rows.map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i]!)).join('  ')).trimEnd()).join('\n');
}
