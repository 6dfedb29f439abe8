import { expect, it } from 'vitest';
import { readBuildings, readTransmitters } from '../../../stages/inputs/index.js';

const list = { name: 'list.csv', bytes: Buffer.from('lat,lon,channel,power,height_m\n45.1,7.7,30,10,80\n') };

it.each([
  [() => readTransmitters('list.csv'), 'declare a `param.file`'],
  [() => readTransmitters(list), '`format.power_unit`'],
  [() => readTransmitters(list, { power_units: 'kW' }), 'Did you mean `power_unit`'],
  [() => readTransmitters(list, { power_unit: 'KW' }), 'must be one of kW, W'],
  [() => readTransmitters(list, { columns: { powr: 'power' } }), 'There is no `format.columns.powr`'],
  [() => readBuildings(list, { missingHeightM: 9 }), 'There is no `format.missingHeightM`'],
])('a reader rejects a call that it could misread (%#)', (call, message) => expect(call()).rejects.toThrow(message));
