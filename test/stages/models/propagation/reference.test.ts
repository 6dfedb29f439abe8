import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hataModel } from '../../../../stages/models/propagation/hata/loss.js';
import { p1546FieldStrength } from '../../../../stages/models/propagation/p1546/field.js';
import { fieldToPowerDbm } from '../../../../stages/models/propagation/reception.js';
import { expectRefusal, parseCsv, Workspace } from '../../../support/cli.js';
import { outsideFile } from '../../../support/outside-data.js';

const study = new Workspace();

describe('eval, against reference implementations', () => {
  it.each([
    ['p1546 frequency_mhz=600 time_pct=10 heff_m=34.6 h2_m=10 environment=suburban distance_km=70', 22.4259, 0.15],
    [
      'p1546 frequency_mhz=806 time_pct=1 heff_m=1827 h2_m=10 clutter_m=20 environment=dense-urban distance_km=0.254 ha_m=50',
      104.868,
      0.15,
    ],
    [
      'p1546 frequency_mhz=690 time_pct=10 heff_m=116 h2_m=30 environment=suburban distance_km=1.68 tca_deg=6.18',
      85.2803,
      0.15,
    ],
    ['hata frequency_mhz=2000 distance_km=92.7 h_base_m=30 h_mobile_m=10 environment=urban', 203.3176, 0.01],
  ])('eval %s', async (line, expected, toleranceDb) => {
    expect(Math.abs((await study.cli('eval', ...line.split(' '))).stdout - expected)).toBeLessThan(toleranceDb);
  });
});

describe('out of range', () => {
  const far = 'hata frequency_mhz=800 distance_km=150 h_base_m=30 h_mobile_m=10 environment=urban'.split(' ');

  it('the error names the model and its range, and the way past it works', async () => {
    expectRefusal(await study.cli('eval', ...far), 'from 0 to 100', 'Extended Hata', 'extrapolate=true');
    expect(Number((await study.cli('eval', ...far, 'extrapolate=true')).stdout)).toBeGreaterThan(190);
    const high = 'p1546 frequency_mhz=5000 distance_km=5 heff_m=30 h2_m=10 environment=rural';
    expectRefusal(await study.cli('eval', ...high.split(' ')), 'P.1546', '30');
  });
});

describe('against measurements at 868 MHz in Lebanon, as docs/propagation.md reports', () => {
  const lossDb = {
    'Extended Hata': (row, heightM, isUrban) =>
      hataModel({
        frequencyMhz: 868,
        baseHeightM: heightM,
        mobileHeightM: +row.mobile_height_m,
        environment: isUrban ? 'urban' : 'open',
        extrapolate: true,
      })(+row.distance_km),
    'P.1546': (row, heightM, isUrban) => {
      const field = p1546FieldStrength({
        frequencyMhz: 868,
        distanceKm: +row.distance_km,
        timePct: 50,
        effectiveHeightM: heightM,
        receiverHeightM: +row.mobile_height_m,
        environment: isUrban ? 'urban' : 'rural',
      });
      return 62.15 - fieldToPowerDbm(field, 868);
    },
  };

  it.for(Object.keys(lossDb))('%s', (model, context) => {
    const all = parseCsv(readFileSync(outsideFile(context, 'geodata/measurements/lebanon_868mhz_path_loss.csv')));
    const docs = readFileSync(new URL('../../../../docs/propagation.md', import.meta.url), 'utf8').replace(/ +/g, ' ');
    for (const [campaign, place] of [
      ['beirut_urban', 'Beirut, urban'],
      ['bekaa_rural', 'Bekaa, rural'],
    ]) {
      const rows = all.filter((row) => row.campaign === campaign && row.distance_km >= 1 && row.mobile_height_m >= 1);
      const effectiveM = (row) =>
        Math.max(+row.base_height_m, +row.base_ground_m + +row.base_height_m - row.mobile_ground_m);
      const cells = [effectiveM, (row) => +row.base_height_m].flatMap((heightOf) => {
        const errors = rows.map(
          (row) => lossDb[model](row, heightOf(row), campaign === 'beirut_urban') - row.path_loss_db,
        );
        const bias = errors.reduce((a, b) => a + b) / errors.length;
        const spread = Math.sqrt(errors.reduce((sum, error) => sum + (error - bias) ** 2, 0) / (errors.length - 1));
        return [`${bias < 0 ? '−' : '+'}${Math.abs(bias).toFixed(1)}`, spread.toFixed(1)];
      });
      const line = `| ${[model, place, rows.length, ...cells].join(' | ')} |`;
      expect.soft(docs.includes(line), line).toBe(true);
    }
  });
});
