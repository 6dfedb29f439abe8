import { calculators } from '../../../stages/calculators/index.js';
import { InputError, isInputError } from '../../errors.js';
import { InputFiles } from '../../input-files.js';
import { printCases, readCases } from '../cases.js';
import type { Invocation } from '../invocation.js';
import { modelOrHelp } from '../model-help.js';

export default async function evaluate(invocation: Invocation): Promise<number> {
  const model = modelOrHelp('eval', calculators, invocation);
  if (!model) return 0;
  const cases = await readCases(model, invocation);
  const files = new InputFiles(invocation.flags.C ?? '.');
  const fileParams = Object.keys(model.params).filter((key) => model.params[key]!.isFile);
  const results = cases.rows.map(({ place, values }) => {
    let value: number;
    try {
      value = model.evaluate(values, files.of({ topic: model.name, fileParams }, values));
    } catch (error) {
      throw isInputError(error) ? new InputError(`${place}: ${(error as Error).message}`) : error;
    }
    if (Number.isNaN(value)) throw new InputError(`${place}: these values overflow double precision. Rescale them.`);
    return [value];
  });
  if (invocation.flags.csv === undefined) console.log(String(results[0]![0]));
  else printCases(cases, ['value'], results);
  return 0;
}
