// Plain text as LaTeX that needs no package, and that means the same in text and in mathematics where it can.
const RESERVED: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\ensuremath{<}',
  '>': '\\ensuremath{>}',
  '|': '\\ensuremath{|}',
  // These three are active in some languages, or join the character before them.
  '"': '{\\char34}',
  '`': '{`}',
  '*': '{*}',
  // After the `\\` that ends a table's row, a bracket would open its argument.
  '[': '{[}',
  ']': '{]}',
  '\u00a0': '~',
  '\u2009': '\\,',
  '\u202f': '\\,',
  ...Object.fromEntries([...'&%$#_{}'].map((character) => [character, `\\${character}`])),
};

/** Each character, followed by its command in mathematics. */
const SYMBOLS = `
  α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo
  π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega
  Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
  Α\\mathrm{A} Β\\mathrm{B} Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H} Ι\\mathrm{I} Κ\\mathrm{K} Μ\\mathrm{M} Ν\\mathrm{N}
  Ο\\mathrm{O} Ρ\\mathrm{P} Τ\\mathrm{T} Χ\\mathrm{X}
  −- ×\\times ·\\cdot ±\\pm ∓\\mp ÷\\div ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∼\\sim ≡\\equiv ∝\\propto ≪\\ll ≫\\gg ∞\\infty
  √\\surd ∑\\sum ∏\\prod ∫\\int ∂\\partial ∈\\in →\\rightarrow ←\\leftarrow ↔\\leftrightarrow ↑\\uparrow ↓\\downarrow
  ⇒\\Rightarrow ℓ\\ell °{}^\\circ ′{}' ″{}''`;

const MATHEMATICS = Object.fromEntries(
  SYMBOLS.trim()
    .split(/\s+/)
    .map((entry) => [entry[0]!, `\\ensuremath{${entry.slice(1)}}`]),
);

/** A run of raised or lowered characters, as in 10⁻³. */
const SCRIPTS = /[⁰¹²³⁴-⁻ⁿ]+|[₀-₋]+/;
const PIECE = new RegExp(`(${SCRIPTS.source})|[^]`, 'gu');

/** Letters that are not listed here stay as they are: LaTeX reads accented Latin ones, and XeLaTeX the others. */
export function texOfText(text: string): string {
  const oneLine = text
    .normalize()
    .replace(/[\p{Cc}\u2028\u2029 ]+/gu, ' ')
    .replace(/\p{Cf}/gu, '');
  return oneLine.replace(PIECE, (piece, script: string | undefined, at: number) => {
    if (script)
      return `\\ensuremath{{}${/[₀-₋]/.test(script) ? '_' : '^'}{${script.normalize('NFKC').replace('−', '-')}}}`;
    // In braces, a pair is not joined into a dash or a quotation mark, and a comma in a number gets no space.
    if ("-'".includes(piece) && oneLine[at + 1] === piece) return `${piece}{}`;
    if (piece === ',' && /^\d,\d$/.test(oneLine.slice(at - 1, at + 2))) return '{,}';
    return RESERVED[piece] ?? MATHEMATICS[piece] ?? piece;
  });
}
