import { from } from 'arquero';
import { expect, it } from 'vitest';
import exported from '../../stages/hidden-node/export.stage.js';

it("puts each of the hidden node's points on the globe, with its margin for each pair of heights", () => {
  const point = { point: 1, path: 1, along_m: 5, east_m: 400, north_m: -300, tv_m: 10 };
  const towns = from([
    { town: 'own', lat: 60, lon: -3 },
    { town: 'rural', lat: null, lon: null },
  ]);
  const margins = from([
    { town: 'own', ...point, radio_m: 1.5, margin_db: 17.254 },
    { town: 'rural', ...point, radio_m: 1.5, margin_db: 3 },
    { town: 'own', ...point, radio_m: 5, margin_db: 9 },
  ]);
  const [own, standIn, ...others] = JSON.parse(exported.run({ inputs: { towns, margins } })[0].content).features;
  // At latitude 60 a degree is 111.195 km northwards, and half of that eastwards.
  expect(own.geometry.coordinates).toEqual([
    expect.closeTo(-3 + 0.8 / 111.195, 5),
    expect.closeTo(60 - 0.3 / 111.195, 5),
  ]);
  expect(own.properties).toMatchObject({ 'margin_tv_10m_radio_1.5m_db': 17.25, margin_tv_10m_radio_5m_db: 9 });
  expect([standIn.geometry, standIn.properties.stand_in, others]).toEqual([null, true, []]);
});
