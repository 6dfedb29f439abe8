import fc from 'fast-check';
import { parseFading } from '../../stages/models/fading.js';
import { between, decades, fadingText } from './numbers.js';

export const cellularNetworks = fc.record({
  alpha: decades(-2, 1).map((excess) => 2 + excess),
  density: decades(-6, 2),
  snrDb: between(-40, 100),
  rho: decades(-3, 2),
  interfererFading: fadingText.map(parseFading),
});
