// The tracer as the library offers it: it has defaults, and it checks what the configs would have checked.
import { OutOfRangeError, requireChoice, requireRange } from '../range.js';
import {
  NAMED_MATERIALS,
  namedMaterial,
  wavelengthM,
  type Material,
  type NamedMaterial,
  type PolarisationPlane,
} from './materials.js';
import { distanceM, type Footprint } from './plan.js';
import { MAX_PATH_KM, requireRadio, THESIS_MATERIAL, USUAL_NEAREST_WALLS, USUAL_SCATTERING } from './radio.js';
import { Scene } from './scene.js';
import { Tracer, type Antenna } from './tracer.js';

const MODEL = 'The ray tracer';

export interface RayOptions {
  frequencyMhz: number;
  /** Of both antennas, which are isotropic. Horizontal unless given. */
  polarisation?: PolarisationPlane;
  /** `concrete` and `brick` are those of ITU-R P.2040, from 1 GHz. Permittivity 5 and 0.01 S/m unless given. */
  walls?: Material | NamedMaterial;
  /** Permittivity 5 and 0.01 S/m unless given. With null there is no ground. */
  ground?: Material | null;
  /** The walls' effective roughness S, from 0 to 1; 0.4 unless given. */
  scattering?: number;
  /** How many of the walls nearest to each antenna reflect, diffract and scatter; 200 unless given. */
  nearestWalls?: number;
  /** The power is averaged over a channel this wide. One frequency is traced unless given. */
  bandwidthMhz?: number;
  /** The standard deviation of the ground's height. The ground is a mirror unless given. */
  groundRoughnessM?: number;
}

export interface RayTracer {
  lossDb(transmitter: Antenna, receiver: Antenna): number;
}

function requireFootprint({ heightM, rings }: Footprint, index: number): void {
  requireRange(MODEL, `the heightM of footprint ${index}`, heightM, heightM > 0 && heightM < Infinity, '> 0');
  const isRing = (ring: number[]): boolean => ring.length >= 6 && ring.length % 2 === 0 && ring.every(Number.isFinite);
  if (!(rings?.length > 0 && rings.every(isRing)))
    throw new OutOfRangeError(`${MODEL}: the rings of footprint ${index} must each be x, y of three corners or more.`);
}

function requireMaterial(name: string, { permittivity, permeability, conductivitySM }: Material): void {
  requireRange(MODEL, `${name}.permittivity`, permittivity, permittivity >= 1, '>= 1');
  requireRange(MODEL, `${name}.permeability`, permeability, permeability >= 1, '>= 1');
  requireRange(MODEL, `${name}.conductivitySM`, conductivitySM, conductivitySM >= 0, '>= 0');
}

function requirePath(scene: Scene, frequencyMhz: number, transmitter: Antenna, receiver: Antenna): void {
  const planM = distanceM(transmitter, receiver);
  const pathM = Math.hypot(planM, transmitter.heightM - receiver.heightM);
  const isInReach = pathM >= wavelengthM(frequencyMhz) && planM <= 1000 * MAX_PATH_KM;
  const reach = `from a wavelength to ${1000 * MAX_PATH_KM} m`;
  requireRange(MODEL, 'the distance between the antennas (x, y, heightM)', pathM, isInReach, reach);
  for (const [name, antenna] of Object.entries({ transmitter, receiver })) {
    const roofM = scene.roofM(antenna);
    const range = roofM > 0 ? `over the roof there (${roofM} m), as no ray passes a wall` : '> 0';
    requireRange(MODEL, `the ${name}'s heightM`, antenna.heightM, antenna.heightM > roofM, range);
  }
}

/** Indexes the buildings once. Calls in a row with one transmitter and one receiver height share further work. */
export function rayTracer(footprints: readonly Footprint[], options: RayOptions): RayTracer {
  const { frequencyMhz, polarisation = 'horizontal', walls = THESIS_MATERIAL, ground = THESIS_MATERIAL } = options;
  const {
    scattering = USUAL_SCATTERING,
    nearestWalls = USUAL_NEAREST_WALLS,
    bandwidthMhz = 0,
    groundRoughnessM = 0,
  } = options;
  if (typeof walls === 'string') requireChoice(MODEL, 'walls', walls, NAMED_MATERIALS);
  const material = typeof walls === 'string' ? namedMaterial(walls, frequencyMhz) : walls;
  const radio = {
    frequencyMhz,
    polarisation,
    walls: material,
    ground,
    scattering,
    nearestWalls,
    bandwidthMhz,
    groundRoughnessM,
  };
  requireRadio(radio);
  requireMaterial('walls', material);
  if (ground) requireMaterial('ground', ground);
  footprints.forEach(requireFootprint);
  const scene = new Scene(footprints);

  let last: { key: string; tracer: Tracer } | undefined;
  const tracerFor = (transmitter: Antenna, receiver: Antenna): Tracer => {
    requirePath(scene, frequencyMhz, transmitter, receiver);
    const key = [transmitter.x, transmitter.y, transmitter.heightM, receiver.heightM].join();
    if (last?.key !== key) last = { key, tracer: new Tracer(scene, radio, { ...transmitter }, [receiver.heightM]) };
    return last.tracer;
  };
  return {
    lossDb: (transmitter, receiver) => tracerFor(transmitter, receiver).trace(receiver).lossDb[0]!,
  };
}
