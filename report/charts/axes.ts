import { num, powerOfTen } from '../kit/format.js';

const MAX_LOG_TICKS = 8;

export interface Axis {
  /** With the unit. */
  title: string;
  log?: boolean;
  domain?: [number, number];
  /** Whether a linear axis must include zero. */
  zero?: boolean;
}

/** The range that an axis shows: its own, or else that of the values. */
export function domainOf({ log, domain, zero }: Axis, values: readonly number[]): [number, number] {
  if (domain) return domain;
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (zero) shown.push(0);
  if (shown.length === 0) return [1, 10];
  const [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  if (low < high) return [low, high];
  return log ? [low / 2, high * 2] : [low - 1, high + 1];
}

/** Whole powers of ten, where Vega would crowd in every multiple. */
function logTicks([low, high]: [number, number]): object {
  const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
  if (last - first < 1) return { tickCount: 5 };
  const stride = Math.ceil((last - first + 1) / MAX_LOG_TICKS);
  const values = Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) => +`1e${last - i * stride}`);
  const usePowers = first < -3 || last > 4;
  const labels = values.map((value) => (usePowers ? powerOfTen(Math.round(Math.log10(value))) : num(value)));
  return { values, labelExpr: `${JSON.stringify(labels)}[round((${last} - log(datum.value) / LN10) / ${stride})]` };
}

/** The Vega-Lite encoding of `field` along an axis. */
export function positionOf(field: string, axis: Axis, domain: [number, number], nice = false): object {
  return {
    field,
    type: 'quantitative',
    scale: { ...(axis.log ? { type: 'log' } : { zero: false }), domain, nice: nice && !axis.domain },
    axis: { title: axis.title, ...(axis.log ? logTicks(domain) : { tickCount: 6 }) },
  };
}
