import type { Calculator, Simulation } from './calculator.js';
import { coverage } from './cellular.js';
import { cdf, mgf } from './interference.js';

export const calculators: Calculator[] = [mgf, cdf, coverage];

export const simulated = calculators.filter(
  (calculator): calculator is Calculator & { simulation: Simulation } => calculator.simulation !== undefined,
);
