// The ESLint rule that keeps imports running one way. docs/architecture.md describes the layers.
import { dirname, relative, resolve } from 'node:path';

const RUNNER = 'pipeline/index.js';

/** What the files of each folder may import from this project. The first folder that holds a file applies. */
const LAYERS = Object.entries({
  'stages/models/': ['stages/models/'],
  'stages/inputs/': ['stages/inputs/', 'stages/models/', RUNNER, 'pipeline/files/'],
  'stages/': ['stages/', RUNNER],
  'report/': ['report/', 'stages/', RUNNER],
  'pipeline/': ['pipeline/'],
  'packaging/': ['packaging/', 'pipeline/'],
  'cli/': ['cli/', 'packaging/', 'report/', 'stages/', 'pipeline/'],
});

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  create(context) {
    const fromRoot = (/** @type {string} */ path) => relative(context.cwd, path).replaceAll('\\', '/');
    const [folder, allowed] = LAYERS.find(([folder]) => fromRoot(context.filename).startsWith(folder)) ?? [];
    if (!allowed) return {};
    /** @param {import('estree').Literal} node */
    const check = (node) => {
      const name = String(node.value);
      const target = fromRoot(resolve(dirname(context.filename), name));
      if (name.startsWith('.') && !allowed.some((start) => target.startsWith(start)))
        context.report({ node, message: `${folder} may import only from ${allowed.join(', ')}.` });
      if (name.startsWith('node:') && folder === 'stages/models/')
        context.report({ node, message: 'Models also run in a browser, so they cannot import from Node.' });
    };
    // Imports, re-exports, `import()` and `typeof import()` all name their file in `source`.
    return { 'Literal.source': check };
  },
};
