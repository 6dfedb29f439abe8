// docs/performance.md has the method. KERNEL_POINTS=2e8 makes a quicker run.
import { $ } from 'zx';
import { COMMAND, medians, node, profileNode, report, secondsOf } from './measure.js';

const POINTS = Number(process.env.KERNEL_POINTS ?? 2e9);
const POINTS_PER_TRIAL = Math.PI * (32 ** 2 - 1);
const TRIALS = Math.round(POINTS / POINTS_PER_TRIAL);
const PEER = 'bench/shot-noise.py';
const FORMS = ['direct', 'logs'];

interface Case {
  alpha: number;
  m: number;
}

const RAYLEIGH: Case = { alpha: 4, m: 1 };
const CASES: Case[] = [RAYLEIGH, { alpha: 3.7, m: 1 }, { alpha: 4, m: 2.5 }];

const quietly = $.sync({ quiet: true });
const nameOf = ({ alpha, m }: Case): string => `alpha = ${alpha}, ${m === 1 ? 'Rayleigh' : `Nakagami-${m}`}`;
const perPoint = (seconds: number): string => `${((seconds * 1e9) / POINTS).toFixed(2)} ns a point`;

function modelOf({ alpha, m }: Case, region = 'r1=1 r2=32'): string[] {
  return `mgf s=1 alpha=${alpha} density=1 fading=nakagami:${m} ${region}`.split(' ');
}

function simulation(model: string[], trials: number, jobs: number): string[] {
  return [...COMMAND, 'simulate', ...model, '--trials', `${trials}`, '--jobs', `${jobs}`];
}

function exactValue(model: string[]): number {
  return Number(quietly`${process.execPath} ${COMMAND} eval ${model}`.stdout);
}

/** The arguments for the peer's quickest form, which must also give the right value. */
function bestPeer(python: string, setting: Case): string[] {
  const forms = (setting.alpha === 4 ? ['direct'] : FORMS).flatMap((power) =>
    FORMS.map((fade) => [PEER, `${setting.alpha}`, `${setting.m}`, power, fade]),
  );
  const seconds = medians(3, ...forms.map((form) => () => secondsOf(python, [...form, '10000'])));
  const best = forms[seconds.indexOf(Math.min(...seconds))]!;
  const gap = Number(quietly`${python} ${best} 10000`.stdout) - exactValue(modelOf(setting));
  if (!(Math.abs(gap) < 0.004)) throw new Error(`${best.join(' ')} is off by ${gap}`);
  return best;
}

function benchAgainstNumPy(setting: Case, python: string | undefined): void {
  const peer = python && bestPeer(python, setting);
  const [ours, theirs] = medians(
    3,
    () => node(...simulation(modelOf(setting), TRIALS, 1)),
    () => (python && peer ? secondsOf(python, [...peer, `${TRIALS}`]) : NaN),
  ) as [number, number];
  const beside = peer
    ? `${(theirs / ours).toFixed(2)} times as fast as NumPy's ${perPoint(theirs)}`
    : 'NumPy is not installed';
  report(`simulate mgf, ${nameOf(setting)}`, perPoint(ours), beside);
}

function benchJobs(): void {
  const model = modelOf(RAYLEIGH);
  const half = [process.execPath, ...simulation(model, Math.round(TRIALS / 2), 1)];
  const [one, two, apart] = medians(
    9,
    ...[1, 2].map((jobs) => () => node(...simulation(model, TRIALS, jobs))),
    // What the machine's two cores can give, as these share nothing else.
    () => secondsOf('sh', ['-c', '"$@" & "$@" && wait $!', 'sh', ...half]),
  ) as [number, number, number];
  const beside = `${(one / two).toFixed(2)} times as fast as one; two processes with half each: ${(one / apart).toFixed(2)}`;
  report('simulate mgf, two jobs', perPoint(two), beside);
}

function benchMemory(): void {
  const peaks = [1e5, 1e6, 1e7].map((trials) =>
    profileNode(simulation(modelOf(RAYLEIGH, 'r2=inf'), trials, 1)).peakMb.toFixed(0),
  );
  report('peak memory, 10^7 trials', `${peaks[2]} MB`, `${peaks[1]} MB at 10^6, ${peaks[0]} MB at 10^5`);
}

/** In a shell that leaves most of the power to the kernel's single precision, and little to the nearest points. */
function benchBias(setting: Case): void {
  const model = modelOf(setting, 'r1=4 r2=7');
  const [, row] = quietly`${process.execPath} ${simulation(model, 1e7, 2)}`.lines();
  const [value, stdError] = row!.split(',').slice(-2).map(Number) as [number, number];
  const z = (value - exactValue(model)) / stdError;
  report(
    `10^7 trials, ${nameOf(setting)}`,
    `z = ${z.toFixed(2)}`,
    `against eval; standard error ${stdError.toExponential(1)}`,
  );
}

export default function (): void {
  const python = ['python3', '/usr/bin/python3'].find(
    (name) => $.sync({ nothrow: true, quiet: true })`${name} -c 'import numpy'`.ok,
  );
  for (const setting of CASES) benchAgainstNumPy(setting, python);
  benchJobs();
  benchMemory();
  CASES.forEach(benchBias);
}
