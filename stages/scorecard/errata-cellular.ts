import { coverageProbability, coverageTerms, coverageUpperBound } from '../models/cellular/coverage.js';
import { meijerSeriesFactor } from '../models/cellular/meijer-forms.js';
import { natsToBits, rateUpperBound } from '../models/cellular/rate.js';
import { fromDb } from '../models/decibels.js';
import { fadingMoment, parseFading } from '../models/fading.js';
import type { Erratum } from './erratum.js';

const tex = String.raw;
const RAYLEIGH = parseFading('rayleigh');
const NETWORK = { alpha: 4, density: 0.1, snrDb: 0, rho: 1, interfererFading: RAYLEIGH, signalFading: RAYLEIGH };

function coverageErrata(): Omit<Erratum, 'chapter'>[] {
  const noisy = { ...NETWORK, snrDb: -20 };
  const { beta, logK } = coverageTerms(noisy)(0);
  const [k1, k2] = [Math.PI * noisy.density * beta, 1 / fromDb(noisy.snrDb)];
  return [
    {
      id: '2.19',
      kind: 'misprint',
      place: '(2.19)',
      printed_form: tex`k_1 / k_1^{\alpha/2+1}`,
      right_form: tex`k_2 / k_1^{\alpha/2+1}`,
      evaluated: 'X at T = 0 dB, γ₀ = −20 dB, α = 4, λ = 0.1',
      printed_value: k1 / k1 ** (noisy.alpha / 2 + 1),
      right_value: k2 / k1 ** (noisy.alpha / 2 + 1),
      lies_in: 'conversion',
      note: '(2.18), and the definition of X in the next equation, are right.',
    },
    {
      id: '2.28',
      kind: 'misprint',
      place: '(2.28), (3.13)',
      printed_form: tex`\text{series for large } z`,
      right_form: tex`\text{series for small } z`,
      evaluated: 'coverage at T = 0 dB, γ₀ = −20 dB, α = 4, λ = 0.1, where z is large',
      printed_value: meijerSeriesFactor(logK, noisy.alpha) / beta,
      right_value: coverageProbability(0, noisy),
      lies_in: 'formula',
      note: 'The step function has the inverted argument. The paragraph after (2.28) states the right rule.',
    },
    {
      id: 'high-threshold',
      kind: 'gap',
      place: 'Section 2.2.2, high T',
      printed_form: tex`p_c \to p_c^\text{UB}`,
      right_form: tex`p_c^\text{UB} - p_c \to 0`,
      evaluated: 'coverage over its bound at T = 100 dB, γ₀ = 0 dB, α = 4, λ = 0.1',
      printed_value: 1,
      right_value: coverageProbability(100, NETWORK) / coverageUpperBound(100, NETWORK),
      lies_in: 'sentence',
      note: 'The thesis judges the bound by the difference, which does vanish. The ratio does not tend to 1.',
    },
  ];
}

function rateErrata(): Omit<Erratum, 'chapter'>[] {
  return [
    {
      id: 'nats',
      kind: 'misprint',
      place: 'Footnote to section 3.1.2',
      printed_form: tex`1 \text{ bit} = \log_2 e`,
      right_form: tex`1 \text{ bit} = \ln 2`,
      evaluated: 'nats in a bit',
      printed_value: Math.LOG2E,
      right_value: 1 / natsToBits(1),
      lies_in: 'sentence',
      note: 'The 0.693 beside it is right.',
    },
    {
      id: 'rate-bound',
      kind: 'misprint',
      place: 'Section 3.2.2',
      printed_form: tex`\text{depends on } \lambda`,
      right_form: tex`\lambda \text{ cancels in (3.11)}`,
      evaluated: 'the bound at λ = 0.5 over that at λ = 0.1',
      printed_value: null,
      right_value: rateUpperBound({ ...NETWORK, density: 0.5 }) / rateUpperBound(NETWORK),
      lies_in: 'sentence',
      note: '(3.11) itself is right, and its left side names no density.',
    },
    {
      id: '3.18',
      kind: 'misprint',
      place: 'Text before (3.18)',
      printed_form: tex`\mu = 0 \Rightarrow \mathbb E\,h = 1`,
      right_form: tex`\mu = 0 \Rightarrow \operatorname{median} h = 1`,
      evaluated: 'mean power of that lognormal at σ = 8 dB',
      printed_value: 1,
      right_value: fadingMoment(parseFading('lognormal:8'), 1),
      lies_in: 'sentence',
      note: 'Figure 3.5 follows (3.18). With a unit mean, the rate would fall as σ grows.',
    },
  ];
}

export function cellularErrata(): Erratum[] {
  return [
    ...coverageErrata().map((erratum) => ({ ...erratum, chapter: 2 })),
    ...rateErrata().map((erratum) => ({ ...erratum, chapter: 3 })),
  ];
}
