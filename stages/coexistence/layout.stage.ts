import { column, defineStage } from '../../pipeline/index.js';
import { hexCells } from '../models/hex-layout.js';
import { layoutOf } from './cases.js';
import config from './coexistence.config.js';

export default defineStage({
  name: 'coexistence/layout',
  description: 'the hexagonal LTE network, its reuse pattern and its inner cells',
  config,
  params: ['lte'],
  columns: { x_km: column.number('km'), y_km: column.number('km'), reuse: column.integer(), inner: column.boolean() },
  key: ['x_km', 'y_km'],
  run: ({ params }) =>
    hexCells(layoutOf(params.lte)).map(({ xKm, yKm, reuse, isInner }) => ({
      x_km: xKm,
      y_km: yKm,
      reuse,
      inner: isInner,
    })),
});
