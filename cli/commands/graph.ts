import { InputError } from '../../pipeline/errors/errors.js';
import { matchTargets, topicOf, withAncestors } from '../../pipeline/graph/graph.js';
import type { StageInfo } from '../../pipeline/graph/manifest.js';
import type { Invocation } from '../invocation.js';
import { select } from '../selection.js';

function asText(stages: readonly StageInfo[]): string[] {
  return stages.flatMap(({ name, description, inputs }) => [
    `${name}: ${description}`,
    ...Object.values(inputs).map((input) => `  <- ${input}`),
  ]);
}

function asMermaid(stages: readonly StageInfo[]): string[] {
  const idOf = (name: string): string => name.replace('/', '__').replaceAll('-', '_');
  const topics = [...new Set(stages.map(({ name }) => topicOf(name)))];
  return [
    'flowchart LR',
    ...topics.flatMap((topic) => [
      `  subgraph ${idOf(topic)} ["${topic}"]`,
      ...stages.filter(({ name }) => topicOf(name) === topic).map(({ name }) => `    ${idOf(name)}["${name}"]`),
      '  end',
    ]),
    ...stages.flatMap(({ name, inputs }) => Object.values(inputs).map((from) => `  ${idOf(from)} --> ${idOf(name)}`)),
  ];
}

export default async function graph(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const format = flags.mermaid ? 'mermaid' : flags.format;
  if (format !== 'text' && format !== 'mermaid') {
    throw new InputError(`--format must be text or mermaid, but is \`${format}\`.`);
  }
  const { manifest } = await select(invocation);
  const targets = matchTargets(manifest.stages, invocation.args);
  const stages = withAncestors(manifest.stages, targets);
  console.log((format === 'text' ? asText(stages) : asMermaid(stages)).join('\n'));
  return 0;
}
