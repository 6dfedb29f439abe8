/** Gives the chapter's figures and tables the numbers S.1, S.2 and so on. */
export class Numbering {
  #figures = 0;
  #tables = 0;

  figure(): string {
    return `S.${++this.#figures}`;
  }

  table(): string {
    return `S.${++this.#tables}`;
  }
}
