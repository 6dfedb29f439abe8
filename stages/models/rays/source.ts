// The transmitter's side of every route. What it remembers follows from the scene alone, and serves all receivers.
import type { Corner } from './corner.js';
import { LegFinder, type Edge, type LegEnd } from './legs.js';
import { wavelengthM } from './materials.js';
import { distanceM, type Antenna } from './plan.js';
import type { Radio } from './radio.js';
import { Rooftops } from './rooftops.js';
import type { Scene } from './scene.js';
import { Surroundings } from './surroundings.js';

interface CornerLeg {
  beyondM: number;
  edges: Edge[];
  /** The share of the free-space power that reaches the corner's top. */
  topPower: number;
}

export class Source extends Surroundings {
  readonly heightM: number;
  /** Whether rays that bounce off the ground at its own end are traced. */
  readonly hasImage: boolean;
  readonly #legs: LegFinder;
  readonly #wavelengthM: number;
  readonly #lowestM: number;
  readonly #rooftops: Rooftops;
  readonly #cornerLegs = new Map<Corner, CornerLeg>();

  /** `ends` has the heights at both ends of every ray that will be traced; an image's is negative. */
  constructor(scene: Scene, radio: Radio, antenna: Antenna, ends: readonly { fromM: number; toM: number }[]) {
    super(scene, antenna, radio.nearestWalls);
    this.heightM = antenna.heightM;
    this.hasImage = ends.some(({ fromM }) => fromM < 0);
    this.#legs = new LegFinder(scene);
    this.#wavelengthM = wavelengthM(radio.frequencyMhz);
    this.#lowestM = -Math.max(...ends.map(({ toM }) => toM));
    this.#rooftops = new Rooftops(this.#wavelengthM);
  }

  /** The roof edges on the way to a point, for rays that go on for up to `beyondM` past it. */
  edgesTo(to: LegEnd, beyondM: number): Edge[] {
    if (this.hasImage) return this.#legs.edges(this.antenna, to);
    const descent = { fromM: this.heightM, lowestM: this.#lowestM, beyondM, wavelengthM: this.#wavelengthM };
    return this.#legs.edgesUnder(this.antenna, to, descent);
  }

  legTo(corner: Corner, beyondM: number): CornerLeg {
    let leg = this.#cornerLegs.get(corner);
    if (!leg || leg.beyondM < beyondM) {
      // With room to spare, as the next receiver is seldom far from this one.
      const spareM = 1.3 * beyondM + 50;
      const edges = this.edgesTo(corner.standOff, spareM);
      const topPower =
        leg?.topPower ??
        this.#rooftops.gainAlong(edges, distanceM(this.antenna, corner), this.heightM, corner.topM) ** 2;
      this.#cornerLegs.set(corner, (leg = { beyondM: spareM, edges, topPower }));
    }
    return leg;
  }
}
