// Television channels: a run of numbered, equally wide, touching channels.

export interface ChannelPlan {
  first: number;
  last: number;
  first_centre_mhz: number;
  width_mhz: number;
}

/** What a transmitter list says of a signal's place in the band: one of the two, or both. */
export interface Tuning {
  channel: number | null;
  frequency_mhz: number | null;
}

export const CHANNEL_PLANS = {
  europe: { first: 21, last: 60, first_centre_mhz: 474, width_mhz: 8 },
  us: { first: 14, last: 51, first_centre_mhz: 473, width_mhz: 6 },
} as const satisfies Record<string, ChannelPlan>;

export type ChannelPlanSetting = keyof typeof CHANNEL_PLANS | ChannelPlan;

/** Bands IV and V, over which a plan's numbering runs on past its own ends. */
const UHF_MHZ = { from: 470, to: 862 };

export function channelPlanOf(setting: ChannelPlanSetting): ChannelPlan {
  return typeof setting === 'string' ? CHANNEL_PLANS[setting] : setting;
}

export function channelsOf({ first, last }: ChannelPlan): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function centreMhz(plan: ChannelPlan, channel: number): number {
  return plan.first_centre_mhz + (channel - plan.first) * plan.width_mhz;
}

function numberAt(plan: ChannelPlan, frequencyMhz: number): number {
  return plan.first + Math.round((frequencyMhz - plan.first_centre_mhz) / plan.width_mhz);
}

function isInPlan({ first, last }: ChannelPlan, channel: number): boolean {
  return channel >= first && channel <= last;
}

function isNumbered(plan: ChannelPlan, channel: number): boolean {
  const centre = centreMhz(plan, channel);
  return isInPlan(plan, channel) || (channel > 0 && centre > UHF_MHZ.from && centre < UHF_MHZ.to);
}

/** The plan's channel that a signal is on, or null outside the plan. A frequency outranks a number, which is local. */
export function channelOf(plan: ChannelPlan, { channel, frequency_mhz }: Tuning): number | null {
  const number = frequency_mhz === null ? channel : numberAt(plan, frequency_mhz);
  return number !== null && isInPlan(plan, number) ? number : null;
}

/** The number and the frequency are both given and do not match: the list follows another plan. */
export function contradictsPlan(plan: ChannelPlan, { channel, frequency_mhz }: Tuning): boolean {
  if (channel === null || frequency_mhz === null) return false;
  const number = numberAt(plan, frequency_mhz);
  return number !== channel && (isInPlan(plan, number) || isInPlan(plan, channel));
}

/** How far a signal in the plan lies from its channel's centre. A carrier offset, of up to 1/6 MHz, counts as 0. */
export function offCentreMhz(plan: ChannelPlan, tuning: Tuning): number {
  const channel = channelOf(plan, tuning);
  const offMhz =
    channel === null || tuning.frequency_mhz === null ? 0 : Math.abs(tuning.frequency_mhz - centreMhz(plan, channel));
  return offMhz > 0.2 ? offMhz : 0;
}

/** Fills in whichever of the two is missing, where the plan's numbering reaches. */
export function completeTuning(plan: ChannelPlan, { channel, frequency_mhz }: Tuning): Tuning {
  const number = channel ?? numberAt(plan, frequency_mhz!);
  if (!isNumbered(plan, number)) return { channel, frequency_mhz };
  return { channel: number, frequency_mhz: frequency_mhz ?? centreMhz(plan, number) };
}
