// The highest points of a profile that grows and is cut back, point by point. Each height is dropped by the Earth's
// curve as the transmitter sees it. That does not depend on the path's length, and it makes every ray a straight line.

/** Masks a point's place in its block of 16. A search passes over a block whose top is too low to matter. */
const IN_BLOCK = 15;

/** Point 0 is under the transmitter, and hides nothing. A search takes the points from 1 to `last`. */
export class Skyline {
  /** Metres for each square kilometre of distance. */
  readonly drop: number;
  readonly #km: Float64Array;
  readonly #heightsM: Float64Array;
  /** The point before each on the upper convex hull of the points up to it, or 0. */
  readonly #before: Int32Array;
  /** Of the points up to each: the one that the transmitter sees highest, and the top within its block. */
  readonly #horizons: Int32Array;
  readonly #topsM: Float64Array;
  #antennaM = 0.5;

  /** `distancesKm` is the profile's own array. The radius of a flat Earth is infinite. */
  constructor(distancesKm: Float64Array, radiusKm: number) {
    this.drop = 500 / radiusKm;
    this.#km = distancesKm;
    this.#heightsM = new Float64Array(distancesKm.length);
    this.#before = new Int32Array(distancesKm.length);
    this.#horizons = new Int32Array(distancesKm.length);
    this.#topsM = new Float64Array(distancesKm.length);
  }

  /** The transmitting antenna, above the sea. */
  start(antennaM: number): void {
    this.#antennaM = antennaM;
  }

  set(point: number, heightM: number): void {
    const km = this.#km;
    const heights = this.#heightsM;
    const x = km[point]!;
    const y = (heights[point] = heightM - this.drop * x * x);
    const horizon = point === 1 ? 1 : this.#horizons[point - 1]!;
    const isHigher = (y - this.#antennaM) * km[horizon]! > (heights[horizon]! - this.#antennaM) * x;
    this.#horizons[point] = isHigher ? point : horizon;
    const topM = this.#topsM[point - 1]!;
    this.#topsM[point] = point === 1 || (point & IN_BLOCK) === 0 || y > topM ? y : topM;
    this.#before[point] = this.horizonFrom(x, y, point - 1);
  }

  /** Of equal points, the nearest to the transmitter. */
  transmitterHorizon(last: number): number {
    return this.#horizons[last]!;
  }

  /** The point seen highest, looking back from a place beyond `last` whose height is dropped. Of equals, the nearest. */
  horizonFrom(x: number, y: number, last: number): number {
    const km = this.#km;
    const heights = this.#heightsM;
    const before = this.#before;
    let point = last;
    for (let next = before[point]!; next > 0; next = before[point]!) {
      if ((heights[next]! - y) * (x - km[point]!) <= (heights[point]! - y) * (x - km[next]!)) break;
      point = next;
    }
    return point;
  }

  /** Of the line from a place to the point, in m a km. It is positive if the point is the higher. */
  slopeTo(point: number, x: number, y: number): number {
    return (this.#heightsM[point]! - y) / Math.abs(x - this.#km[point]!);
  }

  /** How far the point is over the ray that ends at (d, y), for the width of the Fresnel zone: v times root wavelength. */
  intrusion(point: number, d: number, y: number): number {
    const x = this.#km[point]!;
    const overM = this.#heightsM[point]! - this.#antennaM - ((y - this.#antennaM) * x) / d;
    return overM * Math.sqrt((0.002 * d) / (x * (d - x)));
  }

  /** The point of the greatest intrusion into a ray that clears them all. Of equals, the nearest to the receiver. */
  closestToRay(d: number, y: number, last: number): number {
    const km = this.#km;
    const heights = this.#heightsM;
    const antennaM = this.#antennaM;
    const slope = (y - antennaM) / d;
    let closest = last;
    let least = Infinity;
    for (let to = last; to > 0;) {
      const from = Math.max(1, to & ~IN_BLOCK);
      const near = km[from]!;
      const far = km[to]!;
      const gapM = antennaM + slope * (slope < 0 ? far : near) - this.#topsM[to]!;
      if (!(gapM > 0 && gapM * gapM >= least * far * (d - near))) {
        for (let point = to; point >= from; point--) {
          const x = km[point]!;
          const clearanceM = antennaM + slope * x - heights[point]!;
          if (clearanceM * clearanceM >= least * x * (d - x)) continue;
          least = (clearanceM * clearanceM) / (x * (d - x));
          closest = point;
        }
      }
      to = from - 1;
    }
    return closest;
  }

  /** The most that the points from `first` to `last` rise over a line through the origin, in m. */
  highestOver(slope: number, first: number, last: number): number {
    const km = this.#km;
    const heights = this.#heightsM;
    let highestM = -Infinity;
    for (let point = last; point >= first;) {
      highestM = Math.max(highestM, heights[point]! - slope * km[point]!);
      const next = this.#before[point]!;
      if (next >= first) {
        point = next;
        continue;
      }
      // The hull leaves the range here. The points that it passes over matter only if it still rises.
      if (next === 0 || heights[next]! - slope * km[next]! <= highestM) break;
      const from = Math.max(first, point & ~IN_BLOCK);
      const isLow = this.#topsM[point]! - slope * km[slope < 0 ? point : from]! <= highestM;
      point = (isLow ? from : point) - 1;
    }
    return highestM;
  }
}
