import type { Calculator, Simulation } from './calculator.js';
import { coverage, rate } from './cellular.js';
import { cdf, mgf } from './interference.js';
import { asep } from './link.js';
import { fieldStrength, pathLoss } from './propagation.js';
import { miss } from './sensing.js';

export const calculators: Calculator[] = [mgf, cdf, coverage, rate, asep, fieldStrength, pathLoss, miss];

export const simulated = calculators.filter(
  (calculator): calculator is Calculator & { simulation: Simulation } => calculator.simulation !== undefined,
);
