import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { coldRun, COMMAND, inScratchDir, profileNode, report, timeAndMemory, type Profile } from './measure.js';

const DEFAULT_PIXEL_M = 600;

const coldCensus = (pixelM: number): Profile => coldRun('census', 'report/census', `--set=census.pixel_m=${pixelM}`);

/** A box as large as the one about Lithuania's transmitters, with a made-up mast on each of four channels in each corner. */
function country(pixelM: number): Profile {
  const masts = [21.5, 26].flatMap((lon) =>
    [54.3, 56].flatMap((lat) => [21, 22, 23, 24].map((channel) => `${lat},${lon},${channel},150,70`)),
  );
  const config = {
    transmitters: 'masts.csv',
    region: [20.6, 53.7, 26.9, 56.7],
    pixel_m: pixelM,
    heights_m: [10],
    channel_plan: { first: 21, last: 24, first_centre_mhz: 474, width_mhz: 8 },
  };
  return inScratchDir((dir) => {
    mkdirSync(join(dir, 'configs'));
    writeFileSync(join(dir, 'configs/census.yaml'), JSON.stringify(config));
    writeFileSync(join(dir, 'masts.csv'), ['lat,lon,channel,height_m,erp_dbm', ...masts].join('\n'));
    return profileNode([...COMMAND, '-C', dir, 'run', 'census', '--jobs', '2']);
  });
}

export default function (): void {
  const [usual, fine] = [coldCensus(DEFAULT_PIXEL_M), coldCensus(DEFAULT_PIXEL_M / Math.sqrt(10))];
  report('census with its maps, cold', timeAndMemory(usual), 'budget 15 s');
  report(
    'census at ten times the pixels',
    timeAndMemory(fine),
    `${(fine.seconds / usual.seconds).toFixed(1)} times as long; budget 12 times, 2 GB`,
  );

  const [coarse, dense] = [country(200), country(100)];
  report('a country at 200 m, 3.3 million pixels', timeAndMemory(coarse), 'budget 2 GB');
  report(
    'the same at 100 m',
    timeAndMemory(dense),
    `${(dense.seconds / coarse.seconds).toFixed(1)} times as long, ${(dense.peakMb / coarse.peakMb).toFixed(2)} times the memory; budget 4.5 and 1.2`,
  );
}
