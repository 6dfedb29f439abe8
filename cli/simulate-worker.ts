import { parentPort } from 'node:worker_threads';
import { inlineLess } from '../pipeline/execute/tuning.js';
import { simulateBlocks, type Simulation } from './simulate-blocks.js';

inlineLess();
parentPort!.once('message', (simulation: Simulation) => {
  for (const result of simulateBlocks(simulation)) parentPort!.postMessage(result);
});
