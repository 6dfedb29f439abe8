import { join } from 'node:path';
import { simulated } from '../../../stages/calculators/index.js';
import {
  MAX_DRAWS,
  MAX_DRAWS_PER_TRIAL,
  Tally,
  type Moments,
  type TrialBlock,
} from '../../../stages/models/monte-carlo.js';
import { forCase, InputError } from '../../errors.js';
import { ThreadPool } from '../../execute/pool.js';
import { printCases, readCases, type Case } from '../cases.js';
import { wholeNumberFlag } from '../flags.js';
import { warn, type Invocation } from '../invocation.js';
import { modelOrHelp } from '../model-help.js';
import { Progress } from '../progress.js';
import { simulateBlock, type SimulationJob } from '../simulate-block.js';
import { jobsOf } from '../threads.js';

const MAX_TRIALS = 1e9;
const MAX_BLOCK_TRIALS = 25_000;
/** A fraction of a second's work. The blocks, and so the result, do not depend on the number of threads. */
const DRAWS_PER_BLOCK = 2e7;

type Model = (typeof simulated)[number];

interface Plan extends Pick<Case, 'place' | 'values'> {
  blockTrials: number;
  blocks: number;
  tally: Tally;
}

/** One at a time, so that no list grows with the trials. */
function* blocksOf(plans: readonly Plan[], trials: number): Generator<{ plan: Plan } & TrialBlock> {
  for (const plan of plans) {
    for (let block = 0; block < plan.blocks; block++) {
      yield { plan, block, trials: Math.min(plan.blockTrials, trials - block * plan.blockTrials) };
    }
  }
}

function planOf({ simulation }: Model, { place, values }: Case, trials: number): Plan {
  const draws = forCase(place, () => simulation.drawsPerTrial(values));
  if (!(draws <= MAX_DRAWS_PER_TRIAL && draws * trials <= MAX_DRAWS)) {
    throw new InputError(
      `${place}: ${trials} trials of ${draws.toPrecision(3)} points each is past the limit of ` +
        `${MAX_DRAWS_PER_TRIAL.toExponential()} points a trial and ${MAX_DRAWS.toExponential()} in all. ` +
        'Use fewer trials or a smaller problem.',
    );
  }
  const blockTrials = Math.min(MAX_BLOCK_TRIALS, Math.ceil(DRAWS_PER_BLOCK / draws));
  return { place, values, blockTrials, blocks: Math.ceil(trials / blockTrials), tally: new Tally() };
}

/** Fills each plan's tally. Work that only one thread could do is done in this one. */
async function runPlans(
  pool: ThreadPool,
  plans: readonly Plan[],
  { model, trials, seed }: Pick<SimulationJob, 'model' | 'trials' | 'seed'>,
): Promise<void> {
  const total = plans.reduce((sum, { blocks }) => sum + blocks, 0);
  const isSerial = pool.size === 1 || total === 1;
  const progress = new Progress();
  let done = 0;
  const runBlock = async ({ plan, ...block }: { plan: Plan } & TrialBlock): Promise<void> => {
    const job: SimulationJob = { model, place: plan.place, values: plan.values, seed, ...block };
    plan.tally.add(block.block, isSerial ? simulateBlock(job) : await pool.run<Moments>(job));
    progress.update(model, ++done, total);
  };
  try {
    progress.update(model, done, total);
    await pool.forEach(blocksOf(plans, trials), runBlock);
  } finally {
    progress.remove(model);
  }
}

function estimateOf({ simulation }: Model, { place, values, tally }: Plan): number[] {
  const { value, stdError, isRare } = simulation.estimate(tally.total, values);
  if (Number.isNaN(value + stdError))
    throw new InputError(`${place}: these values overflow double precision. Rescale them.`);
  if (isRare) warn(`${place}: the value rests on a few rare trials, so its standard error is rough. Use more.`);
  return [value, stdError];
}

export default async function simulate(invocation: Invocation): Promise<number> {
  const model = modelOrHelp('simulate', simulated, invocation);
  if (!model) return 0;
  const { flags, installation } = invocation;
  const trials = wholeNumberFlag('--trials', flags.trials, 2, MAX_TRIALS);
  const seed = wholeNumberFlag('--seed', flags.seed, 0, Number.MAX_SAFE_INTEGER);
  const pool = new ThreadPool(join(installation.buildDir, 'cli/simulate-worker.js'), jobsOf(flags));
  try {
    const fewestBlocks = Math.ceil(trials / MAX_BLOCK_TRIALS);
    if (pool.size > 1 && fewestBlocks > 1) pool.startEarly(fewestBlocks);
    const cases = await readCases(model, invocation);
    const plans = cases.rows.map((row) => planOf(model, row, trials));
    await runPlans(pool, plans, { model: model.name, trials, seed });
    printCases(
      cases,
      ['value', 'std_error'],
      plans.map((plan) => estimateOf(model, plan)),
    );
    return 0;
  } finally {
    pool.close();
  }
}
