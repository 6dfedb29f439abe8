// What an uncertain noise power costs an energy detector (Tandra and Sahai, "SNR walls for signal detection", 2008).
import { fromDb, toDb } from '../decibels.js';
import { findCrossing } from '../numerics/roots.js';
import { requireRange } from '../range.js';
import { missedDetection, type EnergyDetector } from './detector.js';

/** The SNR at which a signal in the quietest noise has the mean energy of the loudest noise alone. */
export function snrWallDb(noiseUncertaintyDb: number): number {
  requireRange('SNR wall', 'noiseUncertaintyDb', noiseUncertaintyDb, noiseUncertaintyDb >= 0, '>= 0');
  return toDb(fromDb(noiseUncertaintyDb) - fromDb(-noiseUncertaintyDb));
}

const SEARCHED_DB = { from: -100, to: 100 };

/** The least SNR at which a steady signal is missed no more often than `miss`. Null if even noise alone is not. */
export function snrNeededDb(detector: EnergyDetector, miss: number): number | null {
  const surplus = (snrDb: number): number => miss - missedDetection(detector, snrDb);
  return surplus(SEARCHED_DB.from) >= 0 ? null : findCrossing(surplus, SEARCHED_DB.from, SEARCHED_DB.to);
}
