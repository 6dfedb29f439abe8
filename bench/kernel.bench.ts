import { $ } from 'zx';
import { COMMAND, medians, node, report, secondsOf } from './measure.js';

const KERNEL_TRIALS = 64_000;
const KERNEL_POINTS = KERNEL_TRIALS * Math.PI * (32 ** 2 - 1);

function benchKernel(alpha: number, python: string | undefined): void {
  const model = `mgf s=1 alpha=${alpha} density=1 r1=1 r2=32 fading=rayleigh --jobs 1 --trials ${KERNEL_TRIALS}`;
  const [ours, peer] = medians(
    3,
    () => node(...COMMAND, 'simulate', ...model.split(' ')),
    () => (python ? secondsOf(python, ['bench/shot-noise.py', `${alpha}`, `${KERNEL_TRIALS}`]) : NaN),
  ).map((seconds) => `${((seconds * 1e9) / KERNEL_POINTS).toFixed(1)} ns a point`);
  report(`simulate mgf, alpha = ${alpha}`, ours!, python ? `NumPy: ${peer}` : 'NumPy is not installed');
}

export default function (): void {
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => $.sync({ nothrow: true, quiet: true })`${name} -c 'import numpy'`.ok,
  );
  for (const alpha of [4, 3.7]) benchKernel(alpha, python);
}
