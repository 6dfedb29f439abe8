// Keeps docs/api*.md in step with the source. Signatures are written here; sentences and examples are written by hand.
import ts from 'typescript';

const HEADING = /^(?=#{1,3} )/m;
export const CODE = /^```ts\n(.*?)^```\n/gms;

export const pageOf = (entry) => `docs/${entry.replace('spectrumlab', 'api').replaceAll('/', '-')}.md`;

/** A section documents the exports that its heading names. Its first block of code holds their signatures. */
export function sectionsOf(page) {
  return page.split(HEADING).map((text) => {
    const [heading] = text.split('\n');
    const names = heading.startsWith('### ') ? [...heading.matchAll(/`(.+?)`/g)].map(([, name]) => name) : [];
    const body = text.slice(heading.length);
    return { heading, names, body: names.length > 0 ? body.replace(/^\s*```ts\n.*?\n```\n/s, '') : body };
  });
}

/** The exports, and each field of a stage as `stage.key`. */
export function documentable({ checker, exports }) {
  const defineStage = exports.find(({ name }) => name === 'defineStage');
  const [definition] = checker.getTypeOfSymbol(defineStage.symbol).getCallSignatures()[0].parameters;
  const fields = checker.getTypeOfSymbol(definition).getProperties();
  return [...exports, ...fields.map((symbol) => ({ entry: 'spectrumlab', name: `stage.${symbol.name}`, symbol }))];
}

const withoutBody = (node) => (node.body ? `${node.getText().slice(0, -node.body.getText().length)};` : node.getText());

function declarationOf(symbol, checker) {
  const [node] = symbol.declarations;
  const show = (type) =>
    checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias);
  if (ts.isVariableDeclaration(node)) return `const ${symbol.name}: ${show(checker.getTypeOfSymbol(symbol))};`;
  if (ts.isTypeAliasDeclaration(node) && node.type.getText().includes('typeof ')) {
    const { types } = checker.getDeclaredTypeOfSymbol(symbol);
    // The checker's order of a union depends on what it has met before.
    if (types) return `type ${symbol.name} = ${types.map(show).sort().join(' | ')};`;
  }
  if (!ts.isClassDeclaration(node)) return withoutBody(node);
  const members = node.members.filter((member) => member.name && !ts.isPrivateIdentifier(member.name));
  const lines = members.flatMap((member) => [...(member.jsDoc ?? []).map((doc) => doc.getText()), withoutBody(member)]);
  return `class ${symbol.name} ${node.heritageClauses?.[0].getText() ?? ''} {\n${lines.join('\n')}\n}`;
}

/** The interfaces that a declaration names but that have no name for users, such as the options of `figure`. */
function unexportedIn(node, { checker, exports }, found = new Set()) {
  if (ts.isBlock(node)) return found;
  let symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const isHidden = symbol?.flags & ts.SymbolFlags.Interface && !exports.some((known) => known.symbol === symbol);
  // A stage's fields have sections of their own.
  if (
    isHidden &&
    !found.has(symbol) &&
    !/node_modules/.test(symbol.declarations[0].getSourceFile().fileName) &&
    !['StageDefinition', 'Context'].includes(symbol.name)
  ) {
    unexportedIn(symbol.declarations[0], { checker, exports }, found.add(symbol));
  }
  ts.forEachChild(node, (child) => void unexportedIn(child, { checker, exports }, found));
  return found;
}

/** The page with today's signatures, and a new section at its end for each export that has none. */
export function updatedPage(page, entry, library) {
  const items = documentable(library).filter((item) => item.entry === entry);
  const symbolOf = (name) => items.find((item) => item.name === name)?.symbol;
  const sections = sectionsOf(page || `# API: \`${entry}\`\n`);
  for (const { name, symbol } of items) {
    if (sections.some(({ names }) => names.map(symbolOf).includes(symbol))) continue;
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(library.checker));
    sections.push({ heading: `### \`${name}\``, names: [name], body: `\n${comment}\n` });
  }
  const write = ({ heading, names, body }) => {
    if (names.length === 0) return heading + body;
    const named = names.map(symbolOf).filter(Boolean);
    const hidden = named
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Class))
      .flatMap(({ declarations }) => [...unexportedIn(declarations[0], library)]);
    const declare = (symbol) => declarationOf(symbol, library.checker).replace(/^export /, '');
    const symbols = [...new Set([...named, ...hidden])];
    const fields = symbols.filter(({ flags }) => flags & ts.SymbolFlags.Property);
    const signatures = symbols.filter((symbol) => !fields.includes(symbol)).map(declare);
    if (fields.length > 0) signatures.unshift('interface StageDefinition {', ...fields.map(declare), '}');
    return `${heading}\n\n\`\`\`ts\n${signatures.join('\n')}\n\`\`\`\n${body}`;
  };
  return sections.map(write).join('\n');
}
