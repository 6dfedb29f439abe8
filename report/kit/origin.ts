import { markup, type Html } from './html.js';

/** What a figure or table rests on. With neither, it follows from the parameters alone. */
export interface DataOrigin {
  /** What is made up, in a few words: "terrain and transmitters". */
  standIn?: string | false;
  /** What is real, with its credit: "population (GeoNames)". */
  realData?: string | false;
}

export function originNote({ standIn, realData }: DataOrigin): Html {
  return markup`${standIn && markup` <span class="origin stand-in">Stand-in data: ${standIn}</span>`}${
    realData && markup` <span class="origin real">Real data: ${realData}</span>`
  }`;
}
