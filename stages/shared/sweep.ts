// `spectrumlab/sweep`: a stage that is a Monte Carlo sweep. What is exported here is a contract.
import {
  defineStage,
  InputError,
  type Columns,
  type Config,
  type InputFile,
  type OutputOf,
  type Param,
  type Params,
  type ParamValues,
  type RowOf,
  type Stage,
  type Table,
} from '../../pipeline/index.js';
import { splitTrials } from '../models/monte-carlo.js';
import { combinations } from '../models/numerics/grid.js';
import { estimateFrom, summarise, type Outcomes, type Summary } from '../models/outcomes.js';
import { randomStream, type Random } from '../models/random/generator.js';
import { BLOCK_TRIALS, sampledColumns } from './monte-carlo.js';

const MAX_SHARDS = 1e6;

type Draws = { trials: Param<number>; seed: Param<number> };
type Axes<C extends Columns> = { [Name in keyof C]: ArrayLike<RowOf<C>[Name]> };

interface Sweep<C extends Columns, P extends Params, Key extends keyof P, Inputs, Values> {
  name: string;
  description: string;
  /** It must have the keys `trials` and `seed`. */
  config: Config<P>;
  /** The other keys that `over` reads. */
  params?: readonly Key[];
  inputs?: Inputs;
  /** One for each quantity that is swept. */
  columns: C;
  /** Of the outcomes. */
  unit?: string;
  publish?: 'results';
  /** The trials in a shard; 10,000 unless given. */
  blockTrials?: number;
  /** A list of values for each column. Any other entry is a setting, which reaches `simulate` as it is. */
  over: (context: {
    params: Pick<ParamValues<P>, Key>;
    inputs: { [Alias in keyof Inputs]: Table<OutputOf<Inputs[Alias]>> };
    files: { [Name in Key]?: InputFile };
  }) => Values;
  /** Runs some trials at one point of the sweep. */
  simulate: (
    point: RowOf<NoInfer<C>> & Omit<Values, keyof C>,
    random: Random,
    trials: number,
  ) => Outcomes | Promise<Outcomes>;
}

type Point = Record<string, unknown>;

interface Block {
  point: Point;
  settings: Point;
  seed: number;
  block: number;
  trials: number;
}

/** Every combination of the columns' values, each once. */
function pointsOf(names: readonly string[], values: Point, blocksEach: number): Point[] {
  const axes = names.map((name): [string, unknown[]] => {
    const list = values[name];
    if (!Array.isArray(list) && !ArrayBuffer.isView(list))
      throw new InputError(`\`over\` must give a list of values for the column \`${name}\`.`);
    return [name, [...new Set(list as unknown[])]];
  });
  const count = axes.reduce((product, [, list]) => product * list.length, blocksEach);
  if (count > MAX_SHARDS)
    throw new InputError(
      `the sweep has over ${MAX_SHARDS} shards. Take fewer values or \`trials\`, or raise \`blockTrials\`.`,
    );
  return combinations(Object.fromEntries(axes));
}

function blocksOf(names: readonly string[], values: Point, params: Point, blockTrials: number): Block[] {
  const { trials, seed } = params as { trials: number; seed: number };
  if (!Number.isInteger(trials) || trials < 2)
    throw new InputError(`\`trials\` must be a whole number from 2 up for a standard error, but is ${trials}.`);
  const points = pointsOf(names, values, Math.ceil(trials / blockTrials));
  const settings = Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)));
  return points.flatMap((point) =>
    splitTrials(trials, blockTrials).map((block) => ({ point, settings, seed, ...block })),
  );
}

/** The default export of a `*.stage.ts` file. Its table has a row for each point, with the mean of the outcomes. */
export function defineSweep<
  C extends Columns,
  P extends Params & Draws,
  Values extends Axes<C>,
  Key extends keyof P = never,
  Inputs extends Record<string, Stage> = Record<never, never>,
>(sweep: Sweep<C, P, Key, Inputs, Values>): Stage<C & ReturnType<typeof sampledColumns>> {
  const { over, simulate, columns, unit, blockTrials = BLOCK_TRIALS, params = [], ...stage } = sweep;
  const names = Object.keys(columns);
  const taken = names.find((name) => name in sampledColumns());
  if (taken) throw new InputError(`The sweep \`${stage.name}\` adds the column \`${taken}\` itself. Rename yours.`);
  if (!Number.isInteger(blockTrials) || blockTrials < 1)
    throw new InputError(`The \`blockTrials\` of \`${stage.name}\` must be a whole number from 1 up.`);
  // As text, so that an infinite value does not turn into null.
  const labelOf = (point: Point): string[] => names.toSorted().map((name) => `${name}=${String(point[name])}`);

  return defineStage<Columns, P, keyof P, Inputs, Block, Summary>({
    ...stage,
    params: [...new Set([...params, 'trials', 'seed'])],
    columns: { ...columns, ...sampledColumns(unit) },
    key: names,
    shards: {
      list: (context) => blocksOf(names, over(context), context.params, blockTrials),
      async compute([{ point, settings, seed, block, trials }]) {
        // Settings are left out, so that changing one moves the estimates by its effect alone.
        const random = randomStream(seed, stage.name, labelOf(point), block);
        const summary = summarise(await simulate({ ...settings, ...point } as never, random, trials));
        if (summary.count === trials) return [summary];
        throw new Error(`\`simulate\` gave ${summary.count} outcomes for ${trials} trials`);
      },
    },
    run({ shards }) {
      // A point's blocks follow each other, from block 0.
      const starts = shards.flatMap(({ task }, index) => (task.block === 0 ? index : []));
      return starts.map((start, index) => {
        const blocks = shards.slice(start, starts[index + 1]).map(({ result }) => result);
        const { value, stdError } = estimateFrom(blocks);
        const trials = blocks.reduce((sum, { count }) => sum + count, 0);
        return { ...shards[start]!.task.point, simulated: value, std_error: stdError, trials };
      });
    },
  }) as never;
}
