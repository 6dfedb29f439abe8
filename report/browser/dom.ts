/** Children that are strings stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return Array.from(within.querySelectorAll<Found>(selector));
}

/** What `jsonScript` put in the page. */
export function embedded<Value>(id: string): Value {
  return JSON.parse(document.getElementById(id)!.textContent) as Value;
}

/** Starts `work` once, shortly before the element scrolls into view. */
export function whenNear(target: Element, work: () => Promise<unknown>): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void work();
    },
    { rootMargin: '200px' },
  );
  observer.observe(target);
}

/** Wraps slow work so that calls made while it runs come to one more run. */
export function coalesced(work: () => Promise<unknown>): () => Promise<unknown> {
  let running: Promise<unknown> = Promise.resolve();
  let isWaiting = false;
  const start = (): Promise<unknown> => {
    isWaiting = false;
    return work();
  };
  return () => {
    if (!isWaiting) running = running.then(start, start);
    isWaiting = true;
    return running;
  };
}
