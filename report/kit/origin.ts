import type { DataOrigin } from './drawing.js';
import { markup, type Html } from './html.js';

export function originNote({ standIn, realData }: DataOrigin): Html {
  return markup`${standIn && markup` <span class="origin stand-in">Stand-in data: ${standIn}</span>`}${
    realData && markup` <span class="origin real">Real data: ${realData}</span>`
  }`;
}
