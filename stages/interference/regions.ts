import { parseFading } from '../models/fading.js';
import { drawnRadius, truncationRadius } from '../models/interference/truncation.js';
import { meanCount, type PoissonProcess } from '../models/point-process.js';

/** The radius (1.39) ignores density, and reaches 10^6 at alpha = 2.5. It is used only where it holds fewer points than this. */
const MAX_THESIS_POINTS = 5000;

/** `shell` serves the MGF and `all-space` the pdf and CDF. */
export type Region = 'shell' | 'all-space';

interface Setup {
  dim: number;
  alpha: number[];
  density: number[];
  transmit_probability: number;
  r1: number;
  r2: number;
  fading: string[];
  distribution: { fading: string; truncation_error: number };
}

/** The finite regions whose points are drawn. Where `farField` is set, the network goes on beyond. */
export function drawnRegions(setup: Setup): (PoissonProcess & { region: Region; farField: boolean })[] {
  const { dim, r1, r2, distribution, transmit_probability: transmitProbability } = setup;
  const radiusFor = (process: PoissonProcess, fadings: string[]): number =>
    Math.max(
      ...setup.alpha.flatMap((alpha) =>
        fadings.map((fading) => drawnRadius({ ...process, alpha, fading: parseFading(fading), transmitProbability })),
      ),
    );
  const thesisRadius = Math.ceil(truncationRadius(distribution.truncation_error, dim, Math.min(...setup.alpha)));

  return setup.density.flatMap((density) => {
    const shell = { dim, density, r1, r2 };
    const allSpace = { dim, density, r1: 0, r2: Infinity };
    const enough = radiusFor(allSpace, [distribution.fading]);
    const isAffordable = meanCount({ ...allSpace, r2: thesisRadius }) <= MAX_THESIS_POINTS;
    return [
      { ...shell, r2: radiusFor(shell, setup.fading), region: 'shell', farField: r2 === Infinity },
      { ...allSpace, r2: Math.max(enough, isAffordable ? thesisRadius : 0), region: 'all-space', farField: true },
    ];
  });
}
