import { fadingMoment, parseFading } from '../models/fading.js';
import { eulerCdf, levyCdf, stableLawOf } from '../models/interference/distribution.js';
import { interferenceMgf } from '../models/interference/mgf.js';
import type { Network } from '../models/interference/network.js';
import * as printed from './as-printed.js';
import type { Erratum } from './erratum.js';

const tex = String.raw;
const SETTING = { s: 2, dim: 2, alpha: 4, density: 0.2, radius: 3 };
const COMMON = 'MGF at s = 2, α = 4, λ = 0.2';
const NETWORK: Network = { ...SETTING, r1: 0, r2: Infinity, fading: parseFading('none') };
const RAYLEIGH = parseFading('rayleigh');

const mgf = (changes: Partial<Network>): number => interferenceMgf(SETTING.s, { ...NETWORK, ...changes });

function closedForms(): Omit<Erratum, 'chapter' | 'kind'>[] {
  return [
    {
      id: '1.9',
      place: '(1.8), (1.9)',
      printed_form: tex`\exp\left\{+\textstyle\int \cdots\right\}`,
      right_form: tex`\exp\left\{-\textstyle\int \cdots\right\}`,
      evaluated: `${COMMON}, over the plane`,
      printed_value: 1 / mgf({}),
      right_value: mgf({}),
      lies_in: 'conversion',
      note: 'The line before (1.8) has the minus sign, and so has every closed form after it.',
    },
    {
      id: '1.29',
      place: '(1.29), second term',
      printed_form: tex`c_d \lambda R_2^d`,
      right_form: tex`p\, c_d \lambda R_2^d`,
      evaluated: `${COMMON}, R₂ = 3, m = 2, p = 0.5`,
      printed_value: printed.finiteNakagami(SETTING, 2, 0.5),
      right_value: mgf({ r2: 3, fading: parseFading('nakagami:2'), transmitProbability: 0.5 }),
      lies_in: 'formula',
      note: 'Right at p = 1, and (1.28), from which it follows, has the p.',
    },
    {
      id: '1.30',
      place: '(1.30)',
      printed_form: tex`R_2^{2-\alpha}`,
      right_form: tex`R_2^{d-\alpha}`,
      evaluated: `${COMMON}, R₂ = 3, d = 3`,
      printed_value: printed.finiteRayleigh({ ...SETTING, dim: 3 }),
      right_value: mgf({ r2: 3, dim: 3, fading: RAYLEIGH }),
      lies_in: 'formula',
      note: 'Right in the plane, which is the case that the thesis plots.',
    },
    {
      id: '1.31',
      place: '(1.31)',
      printed_form: tex`\Gamma(1 - d/\alpha)`,
      right_form: tex`\Gamma(1 - d/\alpha,\; s R_2^{-\alpha})`,
      evaluated: `${COMMON}, R₂ = 3`,
      printed_value: printed.finiteUnfaded(SETTING),
      right_value: mgf({ r2: 3 }),
      lies_in: 'formula',
      note: '(1.23) and (1.28), from which it follows, are right.',
    },
    {
      id: '1.35',
      place: '(1.35)',
      printed_form: tex`\exp(-s R_1^{d})`,
      right_form: tex`\exp(-s R_1^{-\alpha})`,
      evaluated: `${COMMON}, R₁ = 1.5`,
      printed_value: printed.exclusionUnfaded({ ...SETTING, radius: 1.5 }),
      right_value: mgf({ r1: 1.5 }),
      lies_in: 'formula',
      note: '(1.23) and (1.32), from which it follows, are right.',
    },
  ];
}

function statements(): Omit<Erratum, 'chapter' | 'kind'>[] {
  const law = stableLawOf(NETWORK);
  return [
    {
      id: 'modulation-factor',
      place: 'Text after Table 1.1',
      printed_form: tex`K_M \downarrow \;\Rightarrow\; \mathcal M \downarrow`,
      right_form: tex`K_M \downarrow \;\Rightarrow\; \mathcal M \uparrow`,
      evaluated: `sign of the change in the ${COMMON}, from PSK to 16-QAM`,
      printed_value: -1,
      right_value: Math.sign(mgf({ modulation: '16qam' }) - mgf({})),
      lies_in: 'sentence',
      note: '(1.40) is right, and so is the point made: the modulation hardly matters.',
    },
    {
      id: 'dispersion',
      place: 'Section 1.4, no fading',
      printed_form: tex`\cos(\pi d / 2)`,
      right_form: tex`\cos(\pi d / 2\alpha)`,
      evaluated: 'dispersion at d = 2, α = 4, λ = 0.2; it must be positive',
      printed_value: law.weight * Math.cos((Math.PI * NETWORK.dim) / 2),
      right_value: law.weight * Math.cos((Math.PI * law.delta) / 2),
      lies_in: 'formula',
      note: 'The distributions (1.42) and (1.44) do not use it.',
    },
    {
      id: 'rayleigh-moment',
      place: 'Section 1.4, Rayleigh case',
      printed_form: tex`\mathbb E\,|\tilde h|^{d/\alpha}`,
      right_form: tex`\mathbb E\,|\tilde h|^{2d/\alpha}`,
      evaluated: "the fading's moment at d = 2, α = 4",
      printed_value: fadingMoment(RAYLEIGH, law.delta / 2),
      right_value: fadingMoment(RAYLEIGH, law.delta),
      lies_in: 'formula',
      note: '(1.24) and (1.43) use the right moment.',
    },
    {
      id: 'figure-1.5',
      place: 'Caption of Figure 1.5',
      printed_form: tex`\text{from (1.42)}`,
      right_form: tex`\text{from (1.44)}`,
      evaluated: 'CDF at x = 1, α = 5, λ = 0.2',
      printed_value: levyCdf(1, law),
      right_value: eulerCdf(1, stableLawOf({ ...NETWORK, alpha: 5 })),
      lies_in: 'sentence',
      note: 'The text after (1.44) names the right equation.',
    },
  ];
}

export function interferenceErrata(): Erratum[] {
  return [...closedForms(), ...statements()].map((erratum) => ({ ...erratum, chapter: 1, kind: 'misprint' }));
}
