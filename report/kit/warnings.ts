import { markup, type Html } from './html.js';

/** What the run said of the user's files, as `inputWarnings` gives it. Backquotes mark keys and headings. */
export function fileWarnings(warnings: readonly string[] = []): Html | false {
  const item = (text: string): Html =>
    markup`<li>${text.split('`').map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}</li>`;
  return (
    warnings.length > 0 &&
    markup`<div class="caveat"><strong>The run warned of the data.</strong><ul>${warnings.map(item)}</ul></div>`
  );
}
