import { serveJobs } from '../execute/thread.js';
import { simulateBlock } from './simulate-block.js';

serveJobs(simulateBlock);
