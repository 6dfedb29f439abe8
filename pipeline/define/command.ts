// A stage's `script`: a command line in which `{inputs.loss}`, `{params.seed}` and `{output}` are filled in.

export const PLACEHOLDER = /\{(output|(?:inputs|params)\.[^{}\s]+)\}/g;

/** Spaces separate the words, except within quotes. No shell is involved, so nothing else is special. */
export function wordsOf(command: string | readonly string[]): string[] {
  if (typeof command !== 'string') return [...command];
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** The words that may be paths of files. A program given by its full path belongs to the machine, not the study. */
export function pathsIn(words: readonly string[]): string[] {
  return words
    .filter((word, index) => index > 0 || /^[^/\\:]+[/\\]/.test(word))
    .map((word) => word.replace(/^-[\w-]+=/, ''))
    .filter((word) => word !== '' && !/[{\n\0]/.test(word));
}

export function isScript(path: string): boolean {
  return /\.(py|r|m|jl|sh|[cm]?js)$/i.test(path);
}
