import { coverage, rate } from './cellular.js';
import type { Explorer } from './explorer.js';
import { interference } from './interference.js';
import { linkBudget } from './link-budget.js';
import { roc } from './roc.js';
import { symbolErrors } from './symbol-errors.js';

export const EXPLORERS: Explorer[] = [interference, coverage, rate, symbolErrors, linkBudget, roc];
