import { formatCsv } from '../../pipeline/formats/csv.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { decodeTable, rowsOf } from '../../pipeline/cache/table.js';
import type { Invocation } from '../invocation.js';
import { select } from '../selection.js';
import { runSession } from '../session.js';
import { printView } from '../view.js';

export default async function show(invocation: Invocation): Promise<number> {
  const [name] = invocation.args;
  const { manifest, targets } = await select(invocation);
  if (targets[0]?.name !== name) {
    throw new InputError(`\`${name}\` is a topic. Name one of its stages: ${targets.map((t) => t.name).join(', ')}.`);
  }
  const { study, outcomes, exitCode } = await runSession(invocation, manifest, targets);
  const outcome = outcomes.at(-1)!;
  if ('product' in outcome) {
    const data = decodeTable(study.store.getObject(outcome.product.tableHash));
    if (targets[0]!.hasView) await printView(study.pathOf(targets[0]!.bundle.file), data);
    else process.stdout.write(formatCsv(Object.keys(data), rowsOf(data)));
  }
  return exitCode;
}
