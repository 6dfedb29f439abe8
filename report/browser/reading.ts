import { all } from './dom.js';

/** The page follows the system's theme until the reader chooses. */
export function offerTheme(): void {
  const button = document.getElementById('theme')!;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { style } = document.documentElement;
  const isDark = (): boolean => (style.colorScheme ? style.colorScheme === 'dark' : system.matches);
  const relabel = (): void => void (button.textContent = isDark() ? 'Light theme' : 'Dark theme');
  button.addEventListener('click', () => {
    style.colorScheme = isDark() ? 'light' : 'dark';
    relabel();
  });
  system.addEventListener('change', relabel);
  relabel();
  button.hidden = false;
}

/** A table or an equation that is too wide must be scrollable from the keyboard; the others need no tab stop. */
export function makeScrollersFocusable(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.classList.contains('live')) continue;
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0');
      else target.removeAttribute('tabindex');
    }
  });
  for (const scroller of all('.scroll, .chart, .equation > div')) observer.observe(scroller);
}

/** Paper cannot be unfolded. The scorecard's long runs of cells stay out: their tables show them. */
export function unfoldForPrint(): void {
  let folded: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    folded = all('details:not([open], .citation details, #scorecard details details)');
    for (const details of folded) details.open = true;
  });
  addEventListener('afterprint', () => folded.forEach((details) => (details.open = false)));
}
