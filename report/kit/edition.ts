// A built-in chapter is written once, for the thesis's report and for a study's own. These mark what differs.
import { Html, markup, toProse, type Content } from './html.js';

const EITHER = /<!--thesis-->(.*?)<!--own ([^>]*)-->/gs;
const FINDING = /<!--finding-->(.*?)<!--\/finding-->/gs;

/** `content` shows only in the thesis's report, and `otherwise`, which holds no figure, elsewhere. They do not nest. */
export function inThesis(content: Content, otherwise?: Content): Html {
  return markup`<!--thesis-->${content}<!--own ${new Html(encodeURIComponent(toProse(otherwise)))}-->`;
}

/** Paragraphs that state a result and can be read alone. In a study's own report they move to the chapter's opening. */
export function finding(content: Content): Html {
  return markup`<!--finding-->${content}<!--/finding-->`;
}

/** A stage's input that holds printed values. A study's own report runs no scorecard stage, so there it is missing. */
export function ifThesis<Input>(input: Input): Input | undefined {
  return input;
}

export function forThesis(html: string): string {
  return html.replace(EITHER, '$1').replace(FINDING, '$1');
}

/** The markup as a study's own report has it, and the findings that were taken out of it. */
export function forOwnReport(html: string): { body: string; findings: string[] } {
  const chosen = html.replace(EITHER, (_, __, otherwise: string) => decodeURIComponent(otherwise));
  const findings = Array.from(chosen.matchAll(FINDING), ([, text]) => text!.trim()).filter((text) => text !== '');
  return { body: chosen.replace(FINDING, ''), findings };
}
