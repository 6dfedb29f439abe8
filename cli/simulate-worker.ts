import { serveJobs } from '../pipeline/execute/serve-jobs.js';
import { simulateBlock } from './simulate-blocks.js';

serveJobs(simulateBlock);
