import { calculators } from '../../stages/calculators/index.js';
import { InputFiles } from '../../pipeline/study/input-files.js';
import { forCase, InputError } from '../../pipeline/errors/errors.js';
import { printCases, readCases } from '../cases.js';
import { warn, type Invocation } from '../invocation.js';
import { modelOrHelp } from '../model-help.js';

export default async function evaluate(invocation: Invocation): Promise<number> {
  const model = modelOrHelp('eval', calculators, invocation);
  if (!model) return 0;
  const cases = await readCases(model, invocation);
  const files = new InputFiles(invocation.flags.C ?? '.');
  const fileParams = Object.keys(model.params).filter((key) => model.params[key]!.isFile);
  const results = cases.rows.map(({ place, values }) => {
    const value = forCase(place, () => model.evaluate(values, files.of({ topic: model.name, fileParams }, values)));
    if (Number.isNaN(value)) throw new InputError(`${place}: these values overflow double precision. Rescale them.`);
    const caveat = model.caveat?.(values, value);
    if (caveat) warn(`${place}: ${caveat}`);
    return [value];
  });
  if (invocation.flags.csv === undefined) console.log(String(results[0]![0]));
  else printCases(cases, ['value'], results);
  return 0;
}
