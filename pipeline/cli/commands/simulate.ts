import { simulated } from '../../../stages/calculators/index.js';
import {
  MAX_DRAWS,
  MAX_DRAWS_PER_TRIAL,
  mergeMoments,
  splitTrials,
  type Moments,
} from '../../../stages/models/monte-carlo.js';
import { InputError } from '../../errors.js';
import { ThreadPool } from '../../execute/pool.js';
import { printCases, readCases } from '../cases.js';
import { jobsOf, warn, wholeNumberFlag, type Invocation } from '../invocation.js';
import { modelOrHelp } from '../model-help.js';
import { Progress } from '../progress.js';
import simulateBlock, { type SimulationJob } from '../simulate-worker.js';

const MAX_TRIALS = 1e9;
const MAX_BLOCK_TRIALS = 100_000;
/** A fraction of a second's work. The blocks, and so the result, do not depend on the number of threads. */
const DRAWS_PER_BLOCK = 2e7;

export default async function simulate(invocation: Invocation): Promise<number> {
  const model = modelOrHelp('simulate', simulated, invocation);
  if (!model) return 0;
  const { flags } = invocation;
  const trials = wholeNumberFlag('--trials', flags.trials, 2, MAX_TRIALS);
  const seed = wholeNumberFlag('--seed', flags.seed, 0, Number.MAX_SAFE_INTEGER);
  const threads = jobsOf(flags);
  const cases = await readCases(model, invocation);

  const plans = cases.rows.map(({ place, values }) => {
    const draws = model.simulation.drawsPerTrial(values);
    if (!(draws <= MAX_DRAWS_PER_TRIAL && draws * trials <= MAX_DRAWS)) {
      throw new InputError(
        `${place}: ${trials} trials of ${draws.toPrecision(3)} points each is past the limit of ` +
          `${MAX_DRAWS_PER_TRIAL.toExponential()} points a trial and ${MAX_DRAWS.toExponential()} in all. ` +
          'Use fewer trials or a smaller problem.',
      );
    }
    const blocks = splitTrials(trials, Math.min(MAX_BLOCK_TRIALS, Math.ceil(DRAWS_PER_BLOCK / draws)));
    return { place, values, blocks, moments: [] as Moments[] };
  });
  const jobs = plans.flatMap((plan) => plan.blocks.map((block) => ({ plan, block })));

  const pool = new ThreadPool(new URL('../simulate-worker.js', import.meta.url).href, Math.min(threads, jobs.length));
  const progress = new Progress();
  let done = 0;
  try {
    progress.update(model.name, done, jobs.length);
    await pool.forEach(jobs, async ({ plan, block }) => {
      const job: SimulationJob = { model: model.name, values: plan.values, seed, ...block };
      plan.moments[block.block] = pool.size === 1 ? simulateBlock(job) : await pool.run<Moments>(job);
      progress.update(model.name, ++done, jobs.length);
    });
  } finally {
    progress.remove(model.name);
    await pool.close();
  }

  const results = plans.map(({ place, values, moments }) => {
    const { value, stdError, isRare } = model.simulation.estimate(mergeMoments(moments), values);
    if (isRare) warn(`${place}: the value rests on a few rare trials, so its standard error is rough. Use more.`);
    return [value, stdError];
  });
  printCases(cases, ['value', 'std_error'], results);
  return 0;
}
