// P.1546 for many carriers and receiver heights over one path, at 50 % of locations. It gives what
// `p1546FieldStrength` gives, but does once what they share, and works in ratios to spare the logarithms.
import { fromDb } from '../../decibels.js';
import { knifeEdgeLossDb } from '../knife-edge.js';
import { freeSpaceField, NOMINAL_DISTANCES_KM, NOMINAL_HEIGHTS_M, NOMINAL_MHZ, nominalFields } from './curves.js';
import {
  bracket,
  CLEARANCE_DEG,
  lowMastField,
  MAX_DISTANCE_KM,
  MAX_TRANSMITTER_HEIGHT_M,
  p1546FieldStrength,
  receiverCorrectionDb,
  timeShares,
  type P1546Path,
} from './field.js';
import { quickFromDb } from '../quick-ratio.js';

const FREQUENCIES = NOMINAL_MHZ.length;
const COLUMNS = NOMINAL_HEIGHTS_M.length;
const LOG_DISTANCES = NOMINAL_DISTANCES_KM.map(Math.log);
const LOG_HEIGHTS = NOMINAL_HEIGHTS_M.map(Math.log);
/** Nominal distances are whole kilometres. */
const ROW_BY_KM = Uint8Array.from({ length: MAX_DISTANCE_KM + 1 }, (_, km) => bracket(NOMINAL_DISTANCES_KM, km));
const FREE_SPACE_AT_1_KM = fromDb(freeSpaceField(1));

interface Reception extends Pick<P1546Path, 'timePct' | 'environment' | 'clutterHeightM'> {
  receiverHeightsM: readonly number[];
}

/** What depends on the frequency alone. */
export interface Carrier {
  frequencyMhz: number;
  /** The lower of the two nominal frequencies, and the share of the upper. */
  band: number;
  upperShare: number;
  /** The clearance correction is J(reference) - J(v), and this is it as a ratio, less the part of J that varies. */
  clearanceRatio: number;
  vPerDegree: number;
  /** By receiver height, where the path has no bearing on it. */
  ruralRatios: Float64Array | undefined;
}

export function carrierOf(frequencyMhz: number, reception: Reception): Carrier {
  const band = frequencyMhz < 600 ? 0 : 1;
  const rural = (receiverHeightM: number): number =>
    fromDb(receiverCorrectionDb({ frequencyMhz, receiverHeightM, distanceKm: 1, environment: 'rural' }, 0));
  return {
    frequencyMhz,
    band,
    upperShare: Math.log(frequencyMhz / NOMINAL_MHZ[band]) / Math.log(NOMINAL_MHZ[band + 1]! / NOMINAL_MHZ[band]),
    clearanceRatio: fromDb(knifeEdgeLossDb(0.036 * Math.sqrt(frequencyMhz)) - knifeEdgeLossDb(0.1)),
    vPerDegree: 0.065 * Math.sqrt(frequencyMhz),
    ruralRatios: reception.environment === 'rural' ? Float64Array.from(reception.receiverHeightsM, rural) : undefined,
  };
}

export class P1546Sweep {
  readonly #reception: Reception;
  readonly #heightsM: Float64Array;
  /** For each nominal time in use and each nominal frequency. */
  readonly #tables: Float64Array[];
  readonly #timeWeights: number[];
  readonly #families: Float64Array;
  /** By receiver height, then nominal frequency. */
  readonly #fieldsDb: Float64Array;
  /** By receiver height: one over the square of the slant distance in km. */
  readonly #spreads: Float64Array;
  readonly #clearancesDeg: Float64Array;
  #hasTerrain = false;
  #isCapped = false;
  #distanceKm = 1.5;
  #h1 = 0.5;
  #overReceiverGroundM = 0.5;

  constructor(reception: Reception) {
    const { common, rareShare } = timeShares(reception.timePct);
    this.#reception = reception;
    this.#heightsM = Float64Array.from(reception.receiverHeightsM);
    this.#timeWeights = rareShare === 0 ? [1] : [1 - rareShare, rareShare];
    this.#tables = this.#timeWeights.flatMap((_, time) =>
      NOMINAL_MHZ.map((_, frequency) => Float64Array.from(nominalFields(frequency, common + time).flat())),
    );
    this.#families = new Float64Array(this.#tables.length);
    this.#fieldsDb = new Float64Array(FREQUENCIES * this.#heightsM.length);
    this.#spreads = new Float64Array(this.#heightsM.length);
    this.#clearancesDeg = new Float64Array(this.#heightsM.length);
  }

  /** `h1` is the transmitter's height as the curves take it. Without terrain there are no clearance angles. */
  setPath(distanceKm: number, h1: number, overReceiverGroundM: number, clearancesDeg?: Float64Array): void {
    this.#distanceKm = distanceKm;
    this.#h1 = Math.min(MAX_TRANSMITTER_HEIGHT_M, h1);
    this.#overReceiverGroundM = overReceiverGroundM;
    this.#hasTerrain = clearancesDeg !== undefined;
    for (let height = 0; height < this.#heightsM.length; height++) {
      const dropKm = (overReceiverGroundM - this.#heightsM[height]!) / 1000;
      this.#spreads[height] = 1 / (distanceKm * distanceKm + dropKm * dropKm);
      if (clearancesDeg) {
        const angleDeg = Math.max(CLEARANCE_DEG.least, clearancesDeg[height]!);
        this.#clearancesDeg[height] = Math.min(CLEARANCE_DEG.most, angleDeg);
      }
    }
    if (distanceKm < 1) return;

    const highest = quickFromDb(this.#readCurves());
    this.#isCapped = false;
    for (let height = 0; height < this.#heightsM.length; height++) {
      if (this.#h1 >= 10 && highest > FREE_SPACE_AT_1_KM * this.#spreads[height]!) this.#isCapped = true;
    }
    for (let height = 0; height < (this.#isCapped ? this.#heightsM.length : 1); height++) {
      const ceilingDb = this.#isCapped ? freeSpaceField(1 / Math.sqrt(this.#spreads[height]!)) : Infinity;
      for (let frequency = 0; frequency < FREQUENCIES; frequency++) {
        let fieldDb = 0;
        for (let time = 0; time < this.#timeWeights.length; time++) {
          fieldDb += this.#timeWeights[time]! * Math.min(ceilingDb, this.#families[time * FREQUENCIES + frequency]!);
        }
        this.#fieldsDb[height * FREQUENCIES + frequency] = fieldDb;
      }
    }
  }

  /** Adds `weight` times the squared field for 1 kW, in (uV/m)^2, to `sums` from `offset` on, one for each height. */
  addFields(carrier: Carrier, weight: number, sums: Float64Array, offset: number): void {
    const { frequencyMhz, band, upperShare, ruralRatios, vPerDegree, clearanceRatio } = carrier;
    if (this.#distanceKm < 1 || frequencyMhz > NOMINAL_MHZ[2]) return this.#addExactly(carrier, weight, sums, offset);
    const fieldsDb = this.#fieldsDb;
    const clearancesDeg = this.#clearancesDeg;
    const spreads = this.#spreads;
    const distanceKm2 = this.#distanceKm * this.#distanceKm;
    let curve = 0;
    let clearance = 1;
    for (let height = 0; height < spreads.length; height++) {
      // The heights share the curves' value unless free space caps it, and often their clearance angle too.
      if (height === 0 || this.#isCapped) {
        const lowerDb = fieldsDb[height * FREQUENCIES + band]!;
        const curveDb = lowerDb + upperShare * (fieldsDb[height * FREQUENCIES + band + 1]! - lowerDb);
        curve = quickFromDb(curveDb) * distanceKm2;
      }
      if (this.#hasTerrain && (height === 0 || clearancesDeg[height] !== clearancesDeg[height - 1])) {
        const shifted = vPerDegree * clearancesDeg[height]! - 0.1;
        // The reciprocal of the sum that J takes the logarithm of.
        const edge = Math.sqrt(shifted * shifted + 1) - shifted;
        clearance = clearanceRatio * edge * edge;
      }
      const field = curve * clearance * (ruralRatios ? ruralRatios[height]! : this.#clutterRatio(carrier, height));
      sums[offset + height]! += weight * spreads[height]! * (field < FREE_SPACE_AT_1_KM ? field : FREE_SPACE_AT_1_KM);
    }
  }

  /** Interpolates each family in distance and height, and gives the highest field. */
  #readCurves(): number {
    const h1 = this.#h1;
    const row = ROW_BY_KM[Math.floor(this.#distanceKm)]!;
    const far = (Math.log(this.#distanceKm) - LOG_DISTANCES[row]!) / (LOG_DISTANCES[row + 1]! - LOG_DISTANCES[row]!);
    const column = bracket(NOMINAL_HEIGHTS_M, h1);
    const high =
      h1 < 10 ? 0 : (Math.log(h1) - LOG_HEIGHTS[column]!) / (LOG_HEIGHTS[column + 1]! - LOG_HEIGHTS[column]!);
    const at = row * COLUMNS + column;
    let highestDb = -Infinity;
    for (let family = 0; family < this.#tables.length; family++) {
      const table = this.#tables[family]!;
      const lower = table[at]! + far * (table[at + COLUMNS]! - table[at]!);
      const upper = table[at + 1]! + far * (table[at + COLUMNS + 1]! - table[at + 1]!);
      const fieldDb = h1 < 10 ? lowMastField(family % FREQUENCIES, h1, lower, upper) : lower + high * (upper - lower);
      this.#families[family] = fieldDb;
      highestDb = Math.max(highestDb, fieldDb);
    }
    return highestDb;
  }

  #clutterRatio({ frequencyMhz }: Carrier, height: number): number {
    const { environment, clutterHeightM } = this.#reception;
    const receiverHeightM = this.#heightsM[height]!;
    const path = { frequencyMhz, distanceKm: this.#distanceKm, receiverHeightM, environment, clutterHeightM };
    return quickFromDb(receiverCorrectionDb(path, this.#h1));
  }

  #addExactly({ frequencyMhz }: Carrier, weight: number, sums: Float64Array, offset: number): void {
    const { timePct, environment, clutterHeightM } = this.#reception;
    this.#heightsM.forEach((receiverHeightM, height) => {
      const fieldDb = p1546FieldStrength({
        frequencyMhz,
        timePct,
        distanceKm: this.#distanceKm,
        effectiveHeightM: this.#h1,
        mastHeightM: this.#h1,
        overReceiverGroundM: this.#overReceiverGroundM,
        receiverHeightM,
        environment,
        clutterHeightM,
        clearanceAngleDeg: this.#hasTerrain ? this.#clearancesDeg[height] : undefined,
      });
      sums[offset + height]! += weight * fromDb(fieldDb);
    });
  }
}
