// The runner's own cost: 20 chains of 20 stages that each add one to a number, here and in Snakemake.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { which } from 'zx';
import { COMMAND, inScratchDir, medians, node, report, secondsOf } from './measure.js';

const [CHAINS, STEPS] = [20, 20];

// One wildcard rule with a shell command: Snakemake starts a second Python for each job of a `run:` rule.
const SNAKEFILE = `rule all:
    input: expand("out/{chain}-${STEPS}.txt", chain=range(${CHAINS}))

rule step:
    input: lambda w: [] if w.step == "1" else f"out/{w.chain}-{int(w.step) - 1}.txt"
    output: "out/{chain}-{step}.txt"
    shell: "x=0; for f in {input}; do read x < $f; done; echo $((x + 1)) > {output}"
`;

function stageSource(chain: number, step: number): string {
  return `import { column, defineStage } from 'spectrumlab';
${step > 1 ? `import before from './${chain}-${step - 1}.stage.js';` : ''}
export default defineStage({
  name: 'trivial/${chain}-${step}',
  description: 'adds one',
  inputs: { ${step > 1 ? 'before' : ''} },
  columns: { x: column.integer() },
  ${step === STEPS ? "publish: 'results'," : ''}
  run: ({ inputs }) => [{ x: (inputs.before?.get('x', 0) ?? 0) + 1 }],
});
`;
}

function benchRunner(dir: string): void {
  mkdirSync(join(dir, 'stages'));
  for (let chain = 0; chain < CHAINS; chain++) {
    for (let step = 1; step <= STEPS; step++) {
      writeFileSync(join(dir, `stages/${chain}-${step}.stage.ts`), stageSource(chain, step));
    }
  }
  writeFileSync(join(dir, 'Snakefile'), SNAKEFILE);

  const snakemake = which.sync('snakemake', { nothrow: true });
  const ours = (): number => node(...COMMAND, '-C', dir, 'run', 'trivial', '--jobs', '2');
  const theirs = (...flags: string[]): number =>
    snakemake
      ? secondsOf(snakemake, ['-s', join(dir, 'Snakefile'), '-d', dir, '--cores', '2', ...flags, '--quiet'])
      : NaN;
  // Its default scheduler solves an integer program before each job, which no tuned workflow of this kind would do.
  const tuned = (): number => theirs('--scheduler', 'greedy');
  const coldly =
    (run: () => number, ...folders: string[]) =>
    (): number => {
      for (const folder of folders) rmSync(join(dir, folder), { recursive: true, force: true });
      return run();
    };
  const show = (what: string, seconds = NaN, peerSeconds = NaN, peer = 'tuned Snakemake'): void => {
    const beside = `${peer}: ${peerSeconds.toFixed(2)} s; ${(peerSeconds / seconds).toFixed(1)} times as fast, goal 5`;
    report(
      `${CHAINS * STEPS} trivial stages, ${what}`,
      `${seconds.toFixed(2)} s`,
      snakemake ? beside : 'Snakemake is not installed',
    );
  };

  const [uncompiled, cold, tunedCold] = medians(
    3,
    coldly(ours, 'artifacts', '.build'),
    coldly(ours, 'artifacts'),
    coldly(tuned, 'out', '.snakemake'),
  );
  const defaultCold = coldly(theirs, 'out', '.snakemake')();
  for (const file of [`artifacts/results/trivial/0-${STEPS}.csv`, ...(snakemake ? [`out/0-${STEPS}.txt`] : [])]) {
    if (!readFileSync(join(dir, file), 'utf8').endsWith(`${STEPS}\n`)) throw new Error(`${file} is wrong`);
  }
  show('cold', cold, tunedCold);
  show('cold', cold, defaultCold, 'default Snakemake');
  show('cold and not compiled', uncompiled, tunedCold);
  const [idle, tunedIdle] = medians(5, ours, tuned);
  show('nothing to do', idle, tunedIdle);
}

export default (): void => inScratchDir(benchRunner);
