import { expect, it } from 'vitest';
import { createValidator } from '../../../pipeline/config/validate.js';
import { param } from '../../../pipeline/index.js';

const validate = createValidator({
  params: {
    loss_db: param.withDefault(param.number('Loss.'), 3),
    radius_km: param.withDefault(param.number('Radius.', { orInfinite: true }), Infinity),
    mast: param.group('Mast.', {
      height_m: param.number('Height.'),
      tilt_deg: param.withDefault(param.number('Tilt.'), 2),
    }),
  },
});

it('a key that is left out takes its default, also within a group', () => {
  const values = { loss_db: 3, radius_km: Infinity, mast: { height_m: 30, tilt_deg: 2 } };
  expect(validate({ mast: { height_m: 30 } })).toEqual({ values, problems: [] });
});

it('a default replaces no given value, and excuses no other key', () => {
  const { values, problems } = validate({ loss_db: 0, radius_km: null, mast: {} });
  expect(values.loss_db).toBe(0);
  expect(problems.map(({ key }) => key)).toEqual(['radius_km', 'mast.height_m']);
});
