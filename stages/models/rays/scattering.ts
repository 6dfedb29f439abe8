// Diffuse scattering by the effective-roughness model: Lambertian tiles, added in power.
import { powerOf } from './complex.js';
import type { Edge, LegEnd } from './legs.js';
import { Surface, wavelengthM } from './materials.js';
import { lengthOf, type Point } from './plan.js';
import type { Radio } from './radio.js';
import { Rooftops } from './rooftops.js';
import { STAND_OFF_M, type Scene } from './scene.js';
import type { Wall } from './wall.js';

// Not round, so that rounding does not decide how a wall of round size is cut.
const TILE_WIDTH_M = 7.31;
const TILE_HEIGHT_M = 4.37;
const MAX_TILE_ROWS = 24;

/** Tiles one above another. */
export interface Strip extends Point {
  wall: Wall;
  standOff: LegEnd;
  tileAreaM2: number;
  heightsM: number[];
}

export function stripsOf(scene: Scene, wall: Wall): Strip[] {
  const floorM = scene.floorM(wall);
  const columns = Math.ceil(wall.lengthM / TILE_WIDTH_M);
  const rows = Math.min(MAX_TILE_ROWS, Math.ceil((wall.topM - floorM) / TILE_HEIGHT_M));
  const [widthM, heightM] = [wall.lengthM / columns, (wall.topM - floorM) / rows];
  const heightsM = Array.from({ length: rows }, (_, row) => floorM + (row + 0.5) * heightM);
  return Array.from({ length: columns }, (_, column) => {
    const { x, y } = wall.pointAt((column + 0.5) * widthM);
    const outside = wall.pointAt((column + 0.5) * widthM, STAND_OFF_M);
    const standOff = { x: outside.x, y: outside.y, isTurn: true };
    return { x, y, wall, standOff, tileAreaM2: widthM * heightM, heightsM };
  });
}

export class Scattering {
  readonly #radio: Radio;
  readonly #smoothWall: Surface;
  readonly #rooftops: Rooftops;

  constructor(radio: Radio) {
    this.#radio = radio;
    this.#smoothWall = new Surface(radio.walls, radio.frequencyMhz);
    this.#rooftops = new Rooftops(wavelengthM(radio.frequencyMhz));
  }

  /**
   * One antenna's half of each tile's power: |Γ| cos θ / r², after the roofs between them. `edges` run from the
   * antenna to the strip.
   */
  couplings(strip: Strip, antenna: Point, antennaM: number, edges: readonly Edge[]): number[] {
    const planM = lengthOf(strip.x - antenna.x, strip.y - antenna.y);
    const frontM = strip.wall.frontM(antenna);
    return strip.heightsM.map((tileM) => {
      const rangeM2 = planM ** 2 + (tileM - antennaM) ** 2;
      const cosine = frontM / Math.sqrt(rangeM2);
      const reflection = Math.sqrt(powerOf(this.#smoothWall.asWall(this.#radio.polarisation, cosine)));
      const gain = this.#rooftops.gainAlong(edges, planM, antennaM, tileM);
      // The area in the divisor is exact for a disc seen along its axis, and keeps a near tile finite.
      return (gain * gain * reflection * cosine) / (rangeM2 + strip.tileAreaM2 / Math.PI);
    });
  }

  /** A strip's power, in units of that at 1 m. */
  power(strip: Strip, fromSource: readonly number[], fromObserver: readonly number[]): number {
    let sum = 0;
    for (let row = 0; row < fromSource.length; row++) sum += fromSource[row]! * fromObserver[row]!;
    return (sum * this.#radio.scattering ** 2 * strip.tileAreaM2) / Math.PI;
  }
}
