import { param, type ParamValues } from '../../pipeline/index.js';
import { parseFading } from '../models/fading.js';
import { interferenceCdf } from '../models/interference/distribution.js';
import { cdfMoments, estimateMgf, mgfMoments } from '../models/interference/estimators.js';
import { interferenceMgf, mgfExponent } from '../models/interference/mgf.js';
import type { Network } from '../models/interference/network.js';
import { sampleLogsOf } from '../models/interference/simulate.js';
import { drawnRadius } from '../models/interference/truncation.js';
import { estimateProportion } from '../models/monte-carlo.js';
import { meanCount } from '../models/point-process.js';
import { SMALLEST_NORMAL } from '../models/range.js';
import { checkAlpha, checkShell, field } from '../shared/params.js';
import { defineCalculator } from './calculator.js';

const networkParams = {
  alpha: field.alpha,
  dim: param.withDefault(field.dim, 2),
  density: param.number('Nodes per unit length, area or volume.', { atLeast: 0 }),
  fading: param.withDefault(field.fading, 'none'),
  modulation: param.withDefault(field.modulation, 'psk'),
  transmit_probability: param.withDefault(field.transmitProbability, 1),
};

type NetworkValues = ParamValues<typeof networkParams> & { r1?: number; r2?: number };

function networkOf(values: NetworkValues): Network {
  const { alpha, dim, density, modulation, r1 = 0, r2 = Infinity } = values;
  const channel = { alpha, fading: parseFading(values.fading), modulation };
  return { dim, density, r1, r2, ...channel, transmitProbability: values.transmit_probability };
}

function drawsPerTrial(values: NetworkValues): number {
  const network = networkOf(values);
  return meanCount({ ...network, r2: drawnRadius(network) });
}

export const mgf = defineCalculator({
  name: 'mgf',
  description: 'E[exp(-sI)] for the interference I from a Poisson field in the shell r1 < r < r2',
  example: 's=1 alpha=4 density=0.2 r1=1 r2=32 fading=rayleigh',
  params: {
    s: param.number('Argument of the MGF, in 1 / (power received from unit distance).', { atLeast: 0 }),
    ...networkParams,
    r1: param.withDefault(field.r1, 0),
    r2: param.withDefault(field.r2, Infinity),
  },
  check: ({ alpha, dim, r1, r2 }) => [...checkAlpha([alpha], dim), ...checkShell(r1, r2)],
  evaluate: (values) => interferenceMgf(values.s, networkOf(values)),
  caveat(values, value) {
    if (value >= SMALLEST_NORMAL) return undefined;
    const exponent = mgfExponent(values.s, networkOf(values));
    return `the value underflows double precision${exponent < Infinity ? `; it is exp(-${exponent.toPrecision(10)})` : ''}.`;
  },
  simulation: {
    drawsPerTrial,
    run: (values, seed, trials) => mgfMoments(sampleLogsOf(networkOf(values), seed, trials), [values.s])[0]!,
    estimate: (moments, values) => estimateMgf(moments, values.s, values),
  },
});

export const cdf = defineCalculator({
  name: 'interference-cdf',
  description: 'P(I <= x) for the interference I from a Poisson field over all space',
  example: 'x=10 alpha=5 density=0.5',
  params: {
    x: param.number('Interference level, in units of the power received from unit distance.', { atLeast: 0 }),
    ...networkParams,
  },
  check: ({ alpha, dim }) => checkAlpha([alpha], dim),
  evaluate: (values) => interferenceCdf(values.x, networkOf(values)),
  simulation: {
    drawsPerTrial,
    run: (values, seed, trials) => cdfMoments(sampleLogsOf(networkOf(values), seed, trials), -Infinity, values.x),
    estimate: estimateProportion,
  },
});
