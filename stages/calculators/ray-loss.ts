import { InputError, param, type InputFile } from '../../pipeline/index.js';
import { readBuildings, type BuildingOptions } from '../inputs/buildings.js';
import { vectorFormat } from '../inputs/formats.js';
import type { LatLon } from '../models/geography.js';
import { wavelengthM } from '../models/rays/materials.js';
import { distanceM, toPlan } from '../models/rays/plan.js';
import { MAX_PATH_KM, RAY_MHZ, THESIS_MATERIAL, USUAL_NEAREST_WALLS, USUAL_SCATTERING } from '../models/rays/radio.js';
import { Scene } from '../models/rays/scene.js';
import { Tracer, type Antenna } from '../models/rays/tracer.js';
import {
  checkBandwidth,
  checkWalls,
  latitude,
  longitude,
  MAX_ANTENNA_M,
  rays,
  wallMaterialOf,
} from '../shared/ray-params.js';
import { defineCalculator } from './calculator.js';

const CENTRE = { x: 0, y: 0 };

interface Town {
  origin: LatLon;
  scene: Scene;
}

/** The rows of a table share a file, which is then read and indexed once. */
const towns = new WeakMap<InputFile, Map<string, Town>>();

function townOf(file: InputFile, options: BuildingOptions): Town {
  const byOptions = towns.get(file) ?? towns.set(file, new Map()).get(file)!;
  const key = JSON.stringify(options);
  if (!byOptions.has(key)) {
    const { origin, footprints, notes } = readBuildings(file, options);
    for (const note of notes) console.warn(`warning: ${note}`);
    byOptions.set(key, { origin, scene: new Scene(footprints) });
  }
  return byOptions.get(key)!;
}

function antennaIn({ origin, scene }: Town, end: 'tx' | 'rx', place: LatLon, heightM: number): Antenna {
  const point = toPlan(origin, place);
  const awayKm = distanceM(point, CENTRE) / 1000;
  if (awayKm > 2 * MAX_PATH_KM) {
    throw new InputError(
      `\`${end}_lat\` and \`${end}_lon\` are ${Math.round(awayKm)} km from the buildings, which lie about ` +
        `latitude ${origin.lat.toFixed(4)} and longitude ${origin.lon.toFixed(4)}. Are the two swapped?`,
    );
  }
  const roofM = scene.roofM(point);
  if (heightM <= roofM) {
    throw new InputError(
      `\`${end}_height_m\` (${heightM}) puts that antenna inside a building ${+roofM.toFixed(2)} m high, and no ray ` +
        'passes a wall. Move it outdoors, or above the roof.',
    );
  }
  return { ...point, heightM };
}

const height = (whose: string): param.Param<number> =>
  param.number(`${whose} height above the ground, m.`, { above: 0, atMost: MAX_ANTENNA_M });

export const rayLoss = defineCalculator({
  name: 'ray-loss',
  description: 'path loss between isotropic antennas by ray tracing over buildings, in dB',
  example: 'frequency_mhz=690 tx_lat=44.49 tx_lon=11.34 tx_height_m=30 rx_lat=44.5 rx_lon=11.34 rx_height_m=1.5',
  params: {
    frequency_mhz: param.number('Frequency, MHz.', { atLeast: RAY_MHZ.least, atMost: RAY_MHZ.most }),
    bandwidth_mhz: param.withDefault(
      param.number('The width of the channel over which the power is averaged, MHz; 0 for one frequency.', {
        atLeast: 0,
        atMost: 100,
      }),
      0,
    ),
    tx_lat: latitude("The transmitter's latitude, degrees north."),
    tx_lon: longitude('Its longitude, degrees east.'),
    tx_height_m: height('Its'),
    rx_lat: latitude("The receiver's latitude, degrees north."),
    rx_lon: longitude('Its longitude, degrees east.'),
    rx_height_m: height('Its'),
    buildings: param.optional(param.file('A vector file of footprints with heights.')),
    layer: param.optional(param.text('The layer of `buildings`, where it has several.')),
    crs: vectorFormat('buildings').properties!.crs as param.Param<string | undefined>,
    height_property: rays.heightProperty,
    height_unit: rays.heightUnit,
    missing_height_m: rays.missingHeightM,
    ground: param.withDefault(
      param.choice('Flat ground of permittivity 5 and 0.01 S/m, or none.', ['flat', 'none']),
      'flat',
    ),
    ground_roughness_m: param.withDefault(rays.groundRoughnessM, 0),
    polarisation: param.withDefault(rays.polarisation, 'horizontal'),
    material: param.withDefault(rays.material, 'custom'),
    permittivity: param.withDefault(rays.permittivity, THESIS_MATERIAL.permittivity),
    permeability: param.withDefault(rays.permeability, THESIS_MATERIAL.permeability),
    conductivity_s_m: param.withDefault(rays.conductivitySM, THESIS_MATERIAL.conductivitySM),
    extrapolate: param.withDefault(rays.extrapolate, false),
    scattering: param.withDefault(rays.scattering, USUAL_SCATTERING),
    nearest_walls: param.withDefault(rays.nearestWalls, USUAL_NEAREST_WALLS),
  },
  check(values) {
    const { frequency_mhz, tx_lat, tx_lon, rx_lat, rx_lon, tx_height_m, rx_height_m } = values;
    const planM = distanceM(CENTRE, toPlan({ lat: tx_lat, lon: tx_lon }, { lat: rx_lat, lon: rx_lon }));
    const pathM = Math.hypot(planM, tx_height_m - rx_height_m);
    const problems = [
      ...checkWalls(values, frequency_mhz, '', 'frequency_mhz'),
      ...checkBandwidth(values.bandwidth_mhz, frequency_mhz, ''),
    ];
    if (pathM >= wavelengthM(frequency_mhz) && planM <= 1000 * MAX_PATH_KM) return problems;
    const message =
      `and \`rx_lon\` must be from a wavelength to ${MAX_PATH_KM} km from the transmitter (the range of the ray tracer), ` +
      `but are ${+(pathM / 1000).toPrecision(4)} km from it.`;
    return [...problems, { key: 'rx_lat', with: ['rx_lon', 'tx_lat', 'tx_lon'], message }];
  },
  evaluate(values, files) {
    const tx = { lat: values.tx_lat, lon: values.tx_lon };
    const town = files?.buildings
      ? townOf(files.buildings, {
          heightProperty: values.height_property,
          heightUnit: values.height_unit,
          missingHeightM: values.missing_height_m,
          format: { layer: values.layer, crs: values.crs, key: '' },
        })
      : { origin: tx, scene: new Scene([]) };
    const transmitter = antennaIn(town, 'tx', tx, values.tx_height_m);
    const receiver = antennaIn(town, 'rx', { lat: values.rx_lat, lon: values.rx_lon }, values.rx_height_m);
    const radio = {
      frequencyMhz: values.frequency_mhz,
      bandwidthMhz: values.bandwidth_mhz,
      polarisation: values.polarisation,
      walls: wallMaterialOf(values, values.frequency_mhz),
      ground: values.ground === 'none' ? null : THESIS_MATERIAL,
      groundRoughnessM: values.ground_roughness_m,
      scattering: values.scattering,
      nearestWalls: values.nearest_walls,
    };
    return new Tracer(town.scene, radio, transmitter, [receiver.heightM]).trace(receiver).lossDb[0]!;
  },
});
