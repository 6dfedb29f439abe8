import { fromDb } from '../models/decibels.js';
import { symbolErrorProbability } from '../models/link/asep.js';
import { shadowingNepers } from '../models/link/link.js';
import { gamma } from '../models/numerics/gamma.js';
import * as printed from './as-printed.js';
import type { Erratum } from './erratum.js';

const tex = String.raw;
const SHADOWING_DB = 3;
const LINK = {
  order: 4,
  snrDb: 20,
  inrDb: 20,
  density: 0.001,
  b: 4,
  shadowingDb: SHADOWING_DB,
  timing: 'sync',
} as const;

export function linkErrata(): Erratum[] {
  const sigmaNepers = shadowingNepers(SHADOWING_DB);
  const setting = {
    ...LINK,
    snr: fromDb(LINK.snrDb),
    inr: fromDb(LINK.inrDb),
    sigmaNepers,
    signalAmplitude: Math.exp(sigmaNepers),
  };
  const fault = (
    name: printed.AsepFault,
    about: Pick<Erratum, 'place' | 'printed_form' | 'right_form' | 'lies_in' | 'note'>,
  ): Erratum => ({
    id: `4.15-${name}`,
    chapter: 4,
    kind: 'misprint',
    ...about,
    evaluated: "error probability of Figure 4.1's synchronous link at SNR = INR = 20 dB, with this fault alone",
    printed_value: printed.asep(setting, [name]),
    right_value: symbolErrorProbability({ ...LINK, snrDb: LINK.snrDb + SHADOWING_DB }),
  });
  const atTwo = printed.synchronousMoment(2, sigmaNepers);
  return [
    fault('first-term', {
      place: '(4.11) to (4.15), first term',
      printed_form: tex`\tfrac{M-1}{M}\,\pi`,
      right_form: tex`\tfrac{M-1}{M}`,
      lies_in: 'formula',
      note: 'The factor 1/π was left off one term. The thesis reports that its curves match its simulation.',
    }),
    fault('bracket', {
      place: '(4.15), last bracket',
      printed_form: tex`1 + \exp(\cdot)`,
      right_form: tex`1 + \operatorname{erf}(\cdot)`,
      lies_in: 'conversion',
      note: '(4.14), from which it is copied, has erf.',
    }),
    fault('shadowing', {
      place: '(4.10), (4.15)',
      printed_form: tex`\Psi_0 \propto 1/S_0`,
      right_form: tex`\Psi_0 \propto 1/S_0^2`,
      lies_in: 'formula',
      note: 'The mean SNR, from which it follows, is defined with the square.',
    }),
    {
      id: '4.23',
      chapter: 4,
      kind: 'gap',
      place: '(4.23) at b = 2',
      printed_form: tex`\Gamma(0) - \Gamma(0)`,
      right_form: tex`e^{2\sigma^2/b^2}\,\Gamma(\tfrac1b + \tfrac12) / \sqrt\pi`,
      evaluated: 'its value at b = 2, σ = 3 dB; the two forms are equal at every other b',
      printed_value: Number.isFinite(atTwo) ? atTwo : null,
      right_value: (Math.exp(sigmaNepers ** 2 / 2) * gamma(1)) / Math.sqrt(Math.PI),
      lies_in: 'formula',
      note: 'The thesis plots b = 4, where it is right.',
    },
  ];
}
