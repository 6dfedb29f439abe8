import { formatCsv } from '../../pipeline/formats/csv.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { topicOf } from '../../pipeline/graph/graph.js';
import { decodeTable, rowsOf } from '../../pipeline/cache/table.js';
import { stageInScenario } from '../../pipeline/scenarios/targets.js';
import type { Invocation } from '../invocation.js';
import { select } from '../selection.js';
import { runSession } from '../session.js';
import { printView } from '../view.js';

export default async function show(invocation: Invocation): Promise<number> {
  const [name] = invocation.args;
  const { manifest, targets } = await select(invocation);
  if (targets[0]?.name !== name) {
    const stages = targets.map((target) => target.name).filter((stage) => topicOf(stage) === topicOf(targets[0]!.name));
    throw new InputError(`\`${name}\` is a topic. Name one of its stages: ${stages.join(', ')}.`);
  }
  const stage = stageInScenario(manifest, targets[0]!, invocation.flags.scenario);
  const { study, outcomes, exitCode } = await runSession(invocation, manifest, [stage]);
  const outcome = outcomes.at(-1)!;
  if ('product' in outcome) {
    const data = decodeTable(study.store.getObject(outcome.product.tableHash));
    if (stage.hasView) await printView(study.pathOf(stage.bundle.file), data, study.store.dir);
    else process.stdout.write(formatCsv(Object.keys(data), rowsOf(data)));
  }
  return exitCode;
}
