import type { OutputOf, Table } from '../../pipeline/index.js';
import type radius from '../bands/radius.stage.js';
import { having, partition } from '../shared/tables.js';

type Radius = OutputOf<typeof radius>;

/** A cell's radius in the low band over that in the high one, for each environment and setting that `selector` leaves. */
export function radiusRatios(
  radii: Table<Radius>,
  { low_mhz, high_mhz }: { low_mhz: number; high_mhz: number },
  selector: Partial<Radius>,
): number[] {
  return partition(radii.filter(having(selector)), 'environment', 'setting').flatMap((bands) => {
    const [low, high] = [low_mhz, high_mhz].map(
      (frequency_mhz) => bands.filter(having({ frequency_mhz })).array('radius_km')[0],
    );
    return low && high ? [low / high] : [];
  });
}
