import { defineConfig, param } from '../../pipeline/index.js';

const words = (description: string): ReturnType<typeof param.text> =>
  param.text(description, { expected: 'text that is not empty', accepts: (text) => text.trim() !== '' });

// Every key may be left out, as the thesis's report has no such file.
export default defineConfig({
  topic: 'report',
  params: {
    title: param.optional(words("The report's title.")),
    authors: param.optional(param.list(words('A name, as it is to be shown under the title.'), 100)),
    abstract: param.optional(words('A summary under the title. A blank line starts a new paragraph.')),
    chapters: param.optional(
      param.list(
        words("A topic, built in or the study's own. Only these, and what they read, are computed and shown."),
        100,
      ),
    ),
    figure_formats: param.optional(
      param.list(param.choice('The formats in which each figure is written. Else svg.', ['svg', 'pdf', 'png']), 3),
    ),
  },
});
