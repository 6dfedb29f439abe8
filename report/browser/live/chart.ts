import type { View } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { coalesced } from '../dom.js';
import { compileLive } from './compile.js';
import { addLegendToggles } from './legend.js';
import { addPointing } from './pointing.js';
import { Probe, type CellFacts } from './probe.js';
import { vega } from './vega.js';
import { Zoom } from './zoom.js';

const NARROW = matchMedia('(max-width: 38rem)');
const KEYS = 'Arrow keys read values; plus and minus zoom; 0 resets.';

/** Takes the place of a chart's static SVG, and adds tooltips, legend toggles and zoom. */
export class LiveChart {
  #view?: View;
  #probe?: Probe;
  readonly #zoom: Zoom;

  /** `specOf` gives a new object each time. `cellFacts` replaces what is said of a raster's cell. */
  constructor(
    private readonly box: HTMLElement,
    private readonly specOf: () => TopLevelSpec,
    private readonly cellFacts?: CellFacts,
  ) {
    this.#zoom = new Zoom(box, () => this.#probe);
    addPointing(box, () => this.#probe);
    const redraw = coalesced(() => this.draw());
    NARROW.addEventListener('change', () => void redraw());
  }

  async draw(): Promise<void> {
    const spec = this.specOf();
    const chart = compileLive(spec, NARROW.matches ? this.box.clientWidth : undefined);
    // Drawn off the page, and then put in at once.
    const holder = document.createElement('div');
    const view = new vega.View(vega.parse(chart.vegaSpec), { renderer: 'svg', container: holder, hover: false });
    await view.runAsync();
    await this.#zoom.attach(view, chart.zoomScales, spec.usermeta?.maxZoom as number | undefined);
    const plot = this.box.querySelector<HTMLElement>('.plot')!;
    plot.replaceChildren(holder.querySelector('svg')!);
    this.box.classList.add('live');
    this.#view?.finalize();
    this.#view = view;
    this.#probe = new Probe(plot, spec, chart.layers, this.cellFacts);

    Object.assign(this.box, { tabIndex: 0, role: 'group', ariaLabel: `${plot.ariaLabel}. ${KEYS}` });
    // A raster's classes are in its image, and cannot be hidden.
    addLegendToggles(this.box, view, this.#probe.hasRaster ? new Map() : chart.legendScales);
  }

  /** Far quicker than drawing again. */
  async replaceData(name: string, rows: object[]): Promise<void> {
    await this.#view!.data(name, rows).runAsync();
  }
}
