import type * as Vega from 'vega';
import type * as VegaLite from 'vega-lite';
import { textWidth } from '../../charts/text-width.js';

/** The page loads both before its own script. */
export const { vega, vegaLite } = globalThis as unknown as { vega: typeof Vega; vegaLite: typeof VegaLite };

// As at build time, so that nothing moves when a chart comes alive.
(vega as unknown as { textMetrics: { width: typeof textWidth } }).textMetrics.width = textWidth;

/** An item of Vega's scene graph. */
export interface SceneItem {
  x: number;
  y: number;
  width?: number;
  height?: number;
  opacity?: number;
  bounds: { x1: number; y1: number; x2: number; y2: number };
  datum: Record<string, unknown>;
  mark: SceneMark;
}

export interface SceneMark {
  name: string;
  items: SceneItem[];
  group: SceneItem & { width: number; height: number };
}

/** The part of the scene that an element draws. */
export function sceneOf<Part extends SceneMark | SceneItem>(drawn: Element): Part {
  return (drawn as unknown as { __data__: Part }).__data__;
}
