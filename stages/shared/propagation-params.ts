// Config keys for the propagation models. A key takes any positive value, and the chosen model's range is checked after.
import { param, type Param, type Problem } from '../../pipeline/index.js';
import { environmentIn, MODELS, type ModelKey } from '../models/propagation/models.js';
import { ENVIRONMENTS, type Environment, type Quantity } from '../models/propagation/propagation.js';
import { describeRange, isInRange } from '../models/range.js';

const DESCRIPTIONS: Record<Quantity, string> = {
  frequencyMhz: 'Frequency, MHz.',
  distanceKm: 'Path length, km.',
  baseHeightM: "The mast's height above ground, m.",
  mobileHeightM: "The antenna's height above ground, m.",
  timePct: 'Share of the time for which the field is exceeded, %.',
};

export const modelParam = (paths: string): Param<ModelKey> =>
  param.choice(`The propagation model for ${paths}.`, Object.keys(MODELS) as ModelKey[]);
export const environmentParam = param.choice("The receiver's surroundings. Rural and open are the same.", ENVIRONMENTS);
export const clutterParam = param.optional(
  param.number("Clutter height, m; else the model's usual one for the environment.", { atLeast: 0, atMost: 500 }),
);

/** With a model, it takes only that model's range. */
export function linkParam(quantity: Quantity, model?: ModelKey): Param<number> {
  const number = param.number(DESCRIPTIONS[quantity], model ? MODELS[model].ranges[quantity] : { above: 0 });
  return model ? { ...number, expected: `${number.expected} (the range of ${MODELS[model].name})` } : number;
}

type ByKey<Value> = Record<string, Value | readonly Value[]>;

/** The values that the model does not cover. They are given by quantity, then by config key. */
export function checkLinks(
  model: ModelKey,
  { environment = {}, ...numbers }: Partial<Record<Quantity, ByKey<number>>> & { environment?: ByKey<Environment> },
  modelKey = 'model',
): Problem[] {
  const { name, ranges, environments } = MODELS[model];
  const check = <Value>(byKey: ByKey<Value>, isValid: (value: Value) => boolean, valid: string): Problem[] =>
    Object.entries(byKey).flatMap(([key, values]) => {
      const bad = ([values].flat() as Value[]).find((value) => !isValid(value));
      const message = `must be ${valid} (the range of ${name}), but is ${String(bad)}.`;
      return bad === undefined ? [] : [{ key, with: [modelKey], message }];
    });
  return [
    ...Object.entries(numbers).flatMap(([quantity, byKey]) => {
      const range = ranges[quantity as Quantity];
      return check(byKey, (value) => isInRange(range, value), describeRange(range));
    }),
    ...check(
      environment,
      (word) => environments.includes(environmentIn(model, word)),
      `one of ${environments.join(', ')}`,
    ),
  ];
}
