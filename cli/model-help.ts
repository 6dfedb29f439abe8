import type { Calculator } from '../stages/calculators/calculator.js';
import { InputError } from '../pipeline/errors/errors.js';
import { didYouMean } from '../pipeline/errors/suggest.js';
import type { Invocation } from './invocation.js';
import { alignColumns } from './wording.js';

const USAGE = {
  eval: 'MODEL key=value... [--csv FILE]',
  simulate: 'MODEL key=value... [--csv FILE] [--trials N] [--seed S] [--jobs N]',
};

type CommandName = keyof typeof USAGE;

function listModels(command: CommandName, models: readonly Calculator[]): string {
  const rows = models.map(({ name, description }) => [name, description]);
  return `Usage: spectrumlab ${command} ${USAGE[command]}

Models:
${alignColumns(rows, '  ')}

\`spectrumlab ${command} MODEL --help\` lists a model's parameters and units.`;
}

function describeModel(command: CommandName, { name, description, params, example }: Calculator): string {
  const rows = Object.entries(params).flatMap(([key, param]) => {
    const fallback = param.default as string | number | undefined;
    let need = param.isOptional ? 'optional' : 'required';
    if (fallback !== undefined) need = `default ${fallback === Infinity ? 'inf' : fallback}`;
    return [
      [key, param.description ?? ''],
      ['', `${param.expected}; ${need}`],
    ];
  });
  return `Usage: spectrumlab ${command} ${USAGE[command].replace('MODEL', name)}

${description}

Parameters:
${alignColumns(rows, '  ')}

Example:
  spectrumlab ${command} ${name} ${example}`;
}

/** The model that the command line names. If it asks for help instead, prints that and returns undefined. */
export function modelOrHelp<Model extends Calculator>(
  command: CommandName,
  models: readonly Model[],
  { args: [name], flags }: Invocation,
): Model | undefined {
  const names = models.map((model) => model.name);
  const model = models.find((candidate) => candidate.name === name);
  if (name === undefined && flags.csv !== undefined) {
    throw new InputError(`Name a model before --csv: one of ${names.join(', ')}.`);
  }
  if (name !== undefined && !model) {
    const known = `The models are ${names.join(', ')}.`;
    throw new InputError(`\`${command}\` has no model \`${name}\`.${didYouMean(name, names)} ${known}`);
  }
  if (model && !flags.help) return model;
  console.log(model ? describeModel(command, model) : listModels(command, models));
  return undefined;
}
