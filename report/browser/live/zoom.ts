import type { View } from 'vega';
import { coalesced, element } from '../dom.js';
import type { Probe } from './probe.js';

const STEP = 1.6;
const MAX_FACTOR = 64;

interface Scale {
  copy(): Scale;
  range(): [number, number];
  invert(position: number): number;
}

/** Zooms all panels of a chart alike, so that they stay comparable. */
export class Zoom {
  /** The part in view, as shares of a panel from its top left. */
  #window = { x: 0, y: 0, size: 1 };
  #view?: View;
  #maxFactor = MAX_FACTOR;
  #whole = new Map<string, Scale>();
  readonly #apply = coalesced(() => this.#signal());

  constructor(
    private readonly box: HTMLElement,
    probeOf: () => Probe | undefined,
  ) {
    const buttons = [
      ['+', 'Zoom in', STEP],
      ['−', 'Zoom out', 1 / STEP],
      ['Reset', 'Reset the zoom', 0],
    ] as const;
    const bar = box.appendChild(element('div', { class: 'zoom' }));
    for (const [text, label, factor] of buttons) {
      const button = element('button', { type: 'button', 'aria-label': label, title: label, tabindex: '-1' }, text);
      bar.appendChild(button).addEventListener('click', () => this.#scale(factor));
    }
    box.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
      const factor = { '+': STEP, '=': STEP, '-': 1 / STEP, '0': 0 }[key];
      if (factor !== undefined && !ctrlKey && !metaKey) this.#scale(factor);
    });

    const plot = box.querySelector<HTMLElement>('.plot')!;
    const shareAt = (event: MouseEvent): ReturnType<Probe['panelAt']> =>
      probeOf()?.panelAt(event.clientX, event.clientY);
    plot.addEventListener('dblclick', (event) => this.#scale(STEP ** 2, shareAt(event)));
    // The wheel alone scrolls the page. A pinch on a trackpad arrives as this too.
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.#scale(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 150), shareAt(event));
    };
    plot.addEventListener('wheel', onWheel, { passive: false });
    plot.addEventListener('pointerdown', (down) => {
      const [panel, { x, y, size }] = [shareAt(down), this.#window];
      if (!panel || size === 1) return;
      plot.setPointerCapture(down.pointerId);
      plot.onpointermove = ({ clientX, clientY }) =>
        this.#show(
          x - (size * (clientX - down.clientX)) / panel.width,
          y - (size * (clientY - down.clientY)) / panel.height,
          size,
        );
      plot.onlostpointercapture = () => (plot.onpointermove = null);
    });
  }

  /** A chart that is drawn again keeps its zoom. A fine map needs a greater `maxFactor` than usual to show its pixels. */
  async attach(view: View, scaleNames: readonly string[], maxFactor = 0): Promise<void> {
    this.#maxFactor = Math.max(MAX_FACTOR, maxFactor);
    this.#view = view;
    this.box.querySelector<HTMLElement>('.zoom')!.hidden = scaleNames.length === 0;
    this.#whole = new Map(scaleNames.map((name) => [name, (view.scale(name) as Scale).copy()]));
    if (this.#window.size < 1) await this.#signal();
  }

  #scale(factor: number, about: { x: number; y: number } = { x: 0.5, y: 0.5 }): void {
    if (this.#whole.size === 0) return;
    const { x, y, size } = this.#window;
    const wanted = Math.max(1 / this.#maxFactor, size / factor);
    const next = wanted > 0.999 ? 1 : wanted;
    this.#show(x + about.x * (size - next), y + about.y * (size - next), next);
  }

  #show(x: number, y: number, size: number): void {
    const within = (start: number): number => Math.max(0, Math.min(1 - size, start));
    this.#window = { x: within(x), y: within(y), size };
    void this.#apply();
  }

  async #signal(): Promise<void> {
    const { x, y, size } = this.#window;
    for (const [name, scale] of this.#whole) {
      const start = name.endsWith('x') ? x : y;
      const length = Math.max(...scale.range());
      const domain = scale.range().map((end) => scale.invert(start * length + size * end));
      this.#view!.signal(`${name}_zoom`, size < 1 ? domain : null);
    }
    this.box.classList.toggle('zoomed', size < 1);
    await this.#view?.signal('zoomed', size < 1).runAsync();
  }
}
