import { parentPort } from 'node:worker_threads';
import { simulateBlocks, type Simulation } from './simulate-blocks.js';

parentPort!.once('message', (simulation: Simulation) => {
  for (const result of simulateBlocks(simulation)) parentPort!.postMessage(result);
});
