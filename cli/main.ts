import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { describeError, errorCode, isInputError } from '../pipeline/errors/errors.js';
import { WorkerPool } from '../pipeline/execute/pool.js';
import { WORKER_BUNDLE, type Installation } from '../pipeline/graph/manifest.js';
import { endWithWatch } from '../pipeline/watch/lifeline.js';
import { jobsOf, type Flags } from './flags.js';
import type { Invocation } from './invocation.js';
import { withOwnStages } from './own-stages.js';

type CommandModule = { default: (invocation: Invocation) => number | Promise<number> };

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const SET = ['--set <topic.key=value>', 'override a config key; artifacts/results/ is left alone', collect] as const;
const JOBS = ['-j, --jobs <n>', 'worker threads (default: one for each core)'] as const;
const CACHE = ['--cache <dir>', 'a store that others may share (default: artifacts/cache)'] as const;
const QUEUE = [
  '--queue <url>',
  'have the workers of this Redis, such as redis://host:6379, compute the shards',
] as const;
const QUEUE_WAIT = [
  '--queue-wait <seconds>',
  'how long to wait for a worker, or for Redis to return (default: 30)',
] as const;
const JSON_OUTPUT = ['--json', 'print the outcome as JSON'] as const;
const CSV = ['--csv <file>', 'one case for each row of the file; - reads standard input'] as const;
const MODEL_HELP = ['-h, --help', "list the models, or one model's parameters and units"] as const;

/** A run with any work to do needs at least this many threads. */
const EARLY_THREADS = 2;
const EXIT_DELAY_MS = 100;

/** These must work even if the study's own stages do not compile. */
const WITHOUT_STAGES = ['eval', 'simulate', 'inspect', 'diff', 'init', 'watch'];

/** Error messages quote bad arguments, and one of them may be a Redis URL with a password. */
function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/\/)(?!user:password@).*@/g, '$1***@');
}

/** Loads `commands/<name>.ts`, which is a bundle of its own, runs it, and returns its exit code. */
async function perform(command: Command, installation: Installation): Promise<number> {
  const [name, flags] = [command.name(), command.optsWithGlobals<Flags>()];
  const script = name === 'simulate' ? 'cli/simulate-worker' : WORKER_BUNDLE;
  const pool = new WorkerPool(join(installation.buildDir, `${script}.js`), jobsOf(flags));
  // Starting a thread takes as long as planning the work, so the two overlap.
  if (name === 'run') pool.startEarly(EARLY_THREADS);
  const module = (await import(new URL(`commands/${name}.js`, import.meta.url).href)) as CommandModule;
  const invocation = { installation, args: command.args, flags, pool };
  try {
    return await module.default(WITHOUT_STAGES.includes(name) ? invocation : await withOwnStages(invocation));
  } finally {
    await pool.shutDown();
  }
}

/** A study's files are also loaded on this thread, where a timer or a server of theirs would keep the process alive. */
async function exitOnceWritten(): Promise<void> {
  const unwritten = [process.stdout, process.stderr].filter((stream) => stream.writableLength > 0);
  await Promise.all(unwritten.map((stream) => new Promise((resolve) => stream.write('', resolve))));
  setTimeout(() => process.exit(), EXIT_DELAY_MS).unref();
}

function defineProgram(installation: Installation, onExit: (code: number) => void): Command {
  const { version } = JSON.parse(readFileSync(join(installation.packageDir, 'package.json'), 'utf8')) as {
    version: string;
  };
  const program = new Command('spectrumlab')
    .description('Recompute the thesis "Spectrum Management and Cognitive Radios", on its parameters or yours.')
    .version(version)
    .option('-C <dir>', "the study's folder (default: the current one)")
    .option('--debug', 'show stack traces')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .exitOverride()
    .addHelpText(
      'after',
      `
Examples:
  spectrumlab run                                   build artifacts/report/index.html
  spectrumlab run --set coverage.alpha=3.5          the same, with one key changed
  spectrumlab show coverage/comparison              a table as CSV
  spectrumlab eval coverage threshold_db=0 alpha=4  one number`,
    );

  const add = (usage: string, description: string): Command => {
    const command = program.command(usage).description(description);
    return command.action(async () => onExit(await perform(command, installation)));
  };

  add('run [targets...]', 'run what is stale in these topics or stages (default: all)')
    .option(...SET)
    .option(...JOBS)
    .option(...CACHE)
    .option(...QUEUE)
    .option(...QUEUE_WAIT)
    .option('--out <dir>', 'write the report there, and leave artifacts/report/ as it is')
    .option('--force', 'run the targets even if they are cached')
    .option(...JSON_OUTPUT);
  add('status [targets...]', 'say what would run, and why')
    .option(...SET)
    .option(...CACHE)
    .option(...JSON_OUTPUT);
  add('graph [targets...]', 'print the stages and what each reads')
    .option('--format <format>', 'text or mermaid', 'text')
    .option('--mermaid', 'the same as --format mermaid');
  add('show <stage>', "print a stage's table as CSV, running it first if stale")
    .option('--scenario <name>', 'the table in this scenario of configs/scenarios.yaml')
    .option(...SET)
    .option(...CACHE)
    .option(...JOBS);
  add('diff [base] [head]', 'compare published results (default: HEAD with the working tree)')
    .option('--format <format>', 'text, markdown, html or json', 'text')
    .option('--exit-code', 'exit 1 on any change, within noise or not');
  add('verify [targets...]', 'recompute with no cache, and compare with artifacts/results/')
    .option(...JOBS)
    .option(...CACHE)
    .option(...QUEUE)
    .option(...QUEUE_WAIT);
  add('worker', 'compute the shards that runs hand to a queue')
    .requiredOption(QUEUE[0], 'the Redis to serve, such as redis://host:6379')
    .option(...JOBS);
  add('watch [targets...]', 'serve the report, and keep it in step with each edit')
    .option(...SET)
    .option(...JOBS)
    .option(...CACHE)
    .option('--port <n>', 'the port on 127.0.0.1 (default: 4300, or any free one)');
  add('init <dir>', 'make a study').option('--template <name>', 'thesis, paper, census or hidden-node', 'thesis');
  add('gc', 'remove cached and published files that no stage needs')
    .option(...CACHE)
    .option('--dry-run', 'only list them');
  add('eval [model] [key=value...]', 'evaluate a model; alone, list the models')
    .helpOption(false)
    .option(...CSV)
    .option(...MODEL_HELP);
  add('simulate [model] [key=value...]', 'estimate a model by Monte Carlo')
    .helpOption(false)
    .option(...CSV)
    .option('--trials <n>', 'trials for each case', '100000')
    .option('--seed <s>', 'a whole number that fixes the random draws', '1')
    .option(...JOBS)
    .option(...MODEL_HELP);
  add(
    'inspect <kind> <file...>',
    'print a file as it was understood: transmitters, stations, population, buildings or terrain',
  ).option(...SET);
  return program;
}

/** Runs a command line and gives its exit code: 0 success, 1 a failed stage or check, 2 bad usage or input. */
export async function main(argv: string[], installation: Installation): Promise<number> {
  process.stdout.on('error', (error) => {
    // The reader, such as `head`, has had enough.
    if (errorCode(error) !== 'EPIPE') console.error(`error: ${describeError(error)}`);
    process.exit(errorCode(error) === 'EPIPE' ? 0 : 1);
  });
  endWithWatch();
  let exitCode = 0;
  try {
    await defineProgram(installation, (code) => (exitCode = code)).parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(
      withoutPasswords(argv.includes('--debug') ? inspect(error) : describeError(error).replace(/^/gm, 'error: ')),
    );
    return isInputError(error) ? 2 : 1;
  } finally {
    await exitOnceWritten();
  }
}
