import { forecast } from '../../pipeline/run/status.js';
import { openStudy, type Invocation } from '../invocation.js';
import { select } from '../selection.js';
import { alignColumns, describeForecast } from '../wording.js';

export default async function status(invocation: Invocation): Promise<number> {
  const { manifest, targets } = await select(invocation);
  const stages = forecast(await openStudy(invocation, manifest), targets).map((item) => ({
    name: item.name,
    status: item.status,
    reason: describeForecast(item),
  }));
  if (invocation.flags.json) console.log(JSON.stringify({ stages }, null, 2));
  else console.log(alignColumns(stages.map((stage) => [stage.status, stage.name, stage.reason])));
  return 0;
}
