import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const runnerInternals = { regex: '/pipeline/(?!index\\.js$)', message: 'Import the runner from pipeline/index.js.' };
const report = { regex: '/report/', message: 'Stages do not depend on the report.' };

export default defineConfig(
  globalIgnores(['dist', '.build', 'artifacts', 'templates', 'stages/models/kernel/assembly']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['**/*.ts'],
    ignores: ['test/**', '*.config.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },

  // Imports run one way: models <- inputs <- topic stages <- report <- cli.
  forbid(['pipeline/**'], [{ regex: '/(stages|report)/', message: 'Only pipeline/cli knows of stages.' }], ['cli/**']),
  forbid(['report/**'], [runnerInternals]),
  forbid(['stages/**'], [runnerInternals, report]),
  forbid(
    ['stages/inputs/**'],
    [runnerInternals, { regex: '^\\.\\./(?!models/|\\.\\./pipeline/)', message: 'Readers use the models only.' }],
  ),
  forbid(['stages/models/*'], [{ regex: '^(node:|\\.\\./)', message: 'Models are pure and stand alone.' }]),
  forbid(['stages/models/*/*'], [{ regex: '^(node:|\\.\\./\\.\\./)', message: 'Models are pure and stand alone.' }]),
  {
    files: ['stages/**', 'report/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Pass a seeded generator in.' },
        { object: 'Date', property: 'now', message: 'Results do not depend on the clock.' },
        { property: 'toLocaleString', message: 'Results do not depend on the locale.' },
        { property: 'localeCompare', message: 'Results do not depend on the locale.' },
      ],
    },
  },
);
