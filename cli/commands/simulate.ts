import { simulated } from '../../stages/calculators/index.js';
import { MAX_DRAWS, MAX_DRAWS_PER_TRIAL, Tally, type Moments } from '../../stages/models/monte-carlo.js';
import { forCase, InputError } from '../../pipeline/errors/errors.js';
import { printCases, readCases, type Case } from '../cases.js';
import { wholeNumberFlag } from '../flags.js';
import { warn, type Invocation } from '../invocation.js';
import { modelOrHelp } from '../model-help.js';
import { Progress } from '../progress.js';
import type { Plan } from '../simulate-blocks.js';
import { Crew } from '../simulate-crew.js';
import { jobsOf } from '../threads.js';

const MAX_TRIALS = 1e9;
/** Few enough that a block's arrays die young. Larger ones pile up until the next full collection. */
const MAX_BLOCK_TRIALS = 5_000;
/** A fraction of a second's work. The blocks, and so the result, do not depend on the number of threads. */
const DRAWS_PER_BLOCK = 2e7;

type Model = (typeof simulated)[number];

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
  return { place, values, blockTrials, blocks: Math.ceil(trials / blockTrials) };
}

function estimateOf({ simulation }: Model, { place, values }: Plan, total: Moments): number[] {
  const { value, stdError, isRare } = simulation.estimate(total, values);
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
  const crew = new Crew(installation.buildDir, jobsOf(flags));
  const progress = new Progress();
  try {
    crew.prepareFor(Math.ceil(trials / MAX_BLOCK_TRIALS));
    const cases = await readCases(model, invocation);
    const plans = cases.rows.map((row) => planOf(model, row, trials));
    const tallies = plans.map(() => new Tally());
    const total = plans.reduce((sum, { blocks }) => sum + blocks, 0);
    progress.update(model.name, 0, total);
    await crew
      .run({ model: model.name, trials, seed, plans }, total, ({ plan, block, moments }, done) => {
        tallies[plan]!.add(block, moments);
        progress.update(model.name, done, total);
      })
      .finally(() => progress.remove(model.name));
    printCases(
      cases,
      ['value', 'std_error'],
      plans.map((plan, index) => estimateOf(model, plan, tallies[index]!.total)),
    );
    return 0;
  } finally {
    crew.close();
  }
}
