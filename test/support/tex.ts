import { $, which } from 'zx';

const hasTex = ['pdflatex', 'pdftotext'].every((program) => which.sync(program, { nothrow: true }));

/** In CI a missing TeX fails the tests instead. */
export const skipTex = !hasTex && !process.env.CI;
if (skipTex) console.warn('Skipping the tests of LaTeX and PDF: put pdflatex and pdftotext (Poppler) on PATH.');

export async function textOfPdf(path) {
  return (await $`pdftotext -raw -enc UTF-8 ${path} -`).stdout;
}

/** Builds `name`.tex in a workspace, and gives the PDF's text and TeX's log. */
export async function typeset(workspace, name) {
  const { stdout } = await $({ cwd: workspace.dir })`pdflatex -interaction=nonstopmode -halt-on-error ${name}.tex`;
  return { text: await textOfPdf(workspace.path(`${name}.pdf`)), log: stdout };
}
