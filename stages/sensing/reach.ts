import { findCrossing } from '../models/numerics/roots.js';
import { missedDetection, type EnergyDetector } from '../models/sensing/detector.js';
import { sensingSnrDb, type GroundStation } from '../models/sensing/dish.js';

const WINDOW_FACTORS = [1, 4, 16, 64];
const MAX_SAMPLES = 100_000_000;

/** The config's window and longer ones. */
export function windowLengthsFrom(samples: number): number[] {
  return WINDOW_FACTORS.map((factor) => factor * samples).filter((longer) => longer <= MAX_SAMPLES);
}

export function missByAngle(station: GroundStation, detector: EnergyDetector): (offAxisDeg: number) => number {
  return (offAxisDeg) => missedDetection(detector, sensingSnrDb(station, offAxisDeg));
}

/** Where a shortfall that grows with the angle passes zero: null if before the axis, and 180 if never. */
export function widestAngleDeg(shortfall: (offAxisDeg: number) => number): number | null {
  return shortfall(0) > 0 ? null : shortfall(180) <= 0 ? 180 : findCrossing(shortfall, 0, 180);
}
