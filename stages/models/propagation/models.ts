import { fromDb } from '../decibels.js';
import { requireChoice, requireWithin } from '../range.js';
import { hata } from './hata/loss.js';
import { p1546 } from './p1546/model.js';
import type { Environment, Link, Propagation, Reception, Sweep } from './propagation.js';
import { fieldAtNoLossDbuvm } from './reception.js';

/** By the name that configs and `eval` use. */
export const MODELS = { p1546, hata } satisfies Record<string, Propagation>;
export type ModelKey = keyof typeof MODELS;

/** A link that names its model, so that it can travel in a shard's task. At half of the time unless it says. */
export type ModelLink = Omit<Link, 'timePct'> & { model: ModelKey; timePct?: number };

/** The model's own word for an environment, if it has two. */
export function environmentIn(model: ModelKey, environment: Environment): Environment {
  const synonym = environment === 'rural' ? 'open' : environment === 'open' ? 'rural' : environment;
  return MODELS[model].environments.includes(synonym) ? synonym : environment;
}

/** The loss in dB as a function of the distance in km. Refuses a link that the model does not cover. */
export function lossOf({ model, timePct = 50, ...given }: ModelLink): (distanceKm: number) => number {
  const { name, ranges, environments, canExtrapolate } = MODELS[model];
  const link = { ...given, timePct, environment: environmentIn(model, given.environment) };
  const heights = link.extrapolate && canExtrapolate ? [] : (['baseHeightM', 'mobileHeightM'] as const);
  for (const quantity of ['frequencyMhz', 'timePct', ...heights] as const) {
    requireWithin(name, quantity, link[quantity], ranges[quantity]);
  }
  requireChoice(name, 'environment', link.environment, environments);
  return MODELS[model].loss(link);
}

/** The model's own sweep, or else one that takes the ground as flat, and extrapolates to a tall mast where it may. */
export function sweepOf(model: ModelKey, reception: Reception): Sweep {
  const { receiverHeightsM, environment, timePct, clutterHeightM } = reception;
  let pathKm = 0;
  const flat: Sweep<{ lossesDb: ((distanceKm: number) => number)[]; noLossDbuvm: number }> = {
    carrier({ heightM: baseHeightM }, frequencyMhz) {
      const link = { model, frequencyMhz, baseHeightM, environment, timePct, clutterHeightM, extrapolate: true };
      const lossesDb = receiverHeightsM.map((mobileHeightM) => lossOf({ ...link, mobileHeightM }));
      return { lossesDb, noLossDbuvm: fieldAtNoLossDbuvm(frequencyMhz) };
    },
    setPath: (_, distanceKm) => (pathKm = distanceKm),
    addFields({ lossesDb, noLossDbuvm }, weight, sums, offset) {
      lossesDb.forEach((lossDb, height) => (sums[offset + height]! += weight * fromDb(noLossDbuvm - lossDb(pathKm))));
    },
  };
  return MODELS[model].sweep?.({ ...reception, environment: environmentIn(model, environment) }) ?? flat;
}
