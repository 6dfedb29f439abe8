import { parseFading, type CellularNetwork } from 'spectrumlab/models';

/** All stations send the same power, over Rayleigh fading. */
export function networkOf({ alpha, density, snr_db }: Record<'alpha' | 'density' | 'snr_db', number>): CellularNetwork {
  return { alpha, density, snrDb: snr_db, rho: 1, interfererFading: parseFading('rayleigh') };
}
