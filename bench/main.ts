// Speed and memory, each beside its peer or its budget. docs/performance.md has the method.
import { cpus } from 'node:os';
import { $ } from 'zx';
import { COMMAND, inScratchDir, medians, profileNode, secondsOf } from './measure.js';

const KERNEL_TRIALS = 64_000;
const KERNEL_POINTS = KERNEL_TRIALS * Math.PI * (32 ** 2 - 1);
const node = (...args: string[]): number => secondsOf(process.execPath, args);
const report = (what: string, ours: string, beside: string): void =>
  console.log(what.padEnd(36) + ours.padEnd(22) + beside);

function benchPipeline(dir: string): void {
  const run = [...COMMAND, '-C', dir, 'run', '--jobs', '2'];
  const { seconds, peakMb } = profileNode(run);
  report('cold run, 2 threads', `${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`, 'budget 50 s, 1024 MB');

  const [idle, bare] = medians(
    21,
    () => node(...run),
    () => node('-e', '0'),
  ) as [number, number];
  const peer = `node -e 0: ${(bare * 1000).toFixed(0)} ms; ${(idle / bare).toFixed(2)} times, budget 3`;
  report('run with nothing to do', `${(idle * 1000).toFixed(0)} ms`, peer);
}

function benchKernel(alpha: number, python: string | undefined): void {
  const model = `mgf s=1 alpha=${alpha} density=1 r1=1 r2=32 fading=rayleigh --jobs 1 --trials ${KERNEL_TRIALS}`;
  const [ours, peer] = medians(
    3,
    () => node(...COMMAND, 'simulate', ...model.split(' ')),
    () => (python ? secondsOf(python, ['bench/shot-noise.py', `${alpha}`, `${KERNEL_TRIALS}`]) : NaN),
  ).map((seconds) => `${((seconds * 1e9) / KERNEL_POINTS).toFixed(1)} ns a point`);
  report(`simulate mgf, alpha = ${alpha}`, ours!, python ? `NumPy: ${peer}` : 'NumPy is not installed');
}

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
// A checkout compiles on its first command; that is no part of a run.
node(...COMMAND, '--version');
inScratchDir(benchPipeline);
const python = ['python3', '/usr/bin/python3'].find(
  (name) => $.sync({ nothrow: true, quiet: true })`${name} -c 'import numpy'`.ok,
);
for (const alpha of [4, 3.7]) benchKernel(alpha, python);
