import type { TopLevelSpec } from 'vega-lite';

/** What a figure or table rests on. With neither, it follows from the parameters alone. */
export interface DataOrigin {
  /** What is made up, in a few words: "terrain and transmitters". */
  standIn?: string | false;
  /** What is real, with its credit: "population (GeoNames)". */
  realData?: string | false;
}

/** A figure apart from the page, for downloads and diffs. */
export interface Drawing extends DataOrigin {
  id: string;
  number: string;
  title: string;
  spec: TopLevelSpec;
  /** The chart in words. */
  description: string;
  stages?: readonly string[];
}
