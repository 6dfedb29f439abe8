import { coldRun, report, timeAndMemory } from './measure.js';

export default function (): void {
  const cost = coldRun('coexistence', 'bands', 'report/coexistence', 'report/bands');
  report('chapter 5 with its figures, cold', timeAndMemory(cost), 'budget 10 s');
}
