import { all } from './dom.js';

/** Marks the section being read in the contents. */
export function followReading(): void {
  const contents = document.getElementById('contents')!;
  const entries = all<HTMLAnchorElement>('a', contents).map((link) => ({
    link,
    section: document.getElementById(link.getAttribute('href')!.slice(1))!,
  }));
  const mark = (): void => {
    const current =
      entries.findLast(({ section }) => section.getBoundingClientRect().top < innerHeight / 3) ?? entries[0]!;
    for (const { link } of entries) link.ariaCurrent = link === current.link ? 'location' : null;
  };
  addEventListener('scroll', mark, { passive: true });
  mark();
  contents.parentElement!.classList.add('follows');
  contents.addEventListener('click', () => contents.togglePopover(false));
}
