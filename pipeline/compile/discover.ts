import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/errors.js';
import { filesIn, STAGE_FOLDERS } from '../files/sources.js';

/** The `*.stage.ts` or `*.config.ts` files, relative to the package or study and in a fixed order. */
export function discover(rootDir: string, kind: 'stage' | 'config'): string[] {
  const files = STAGE_FOLDERS.flatMap((folder) => filesIn(rootDir, [folder])).filter((f) => f.endsWith(`.${kind}.ts`));
  const dangling = files.find((file) => !existsSync(join(rootDir, file)));
  if (dangling) throw new InputError(`${dangling}: this link leads nowhere. Mend it or remove it.`);
  return files;
}

/** Source that exports, under `name`, the list of the files' default exports. */
export function listModule(name: string, files: readonly string[]): string {
  const imports = files.map((file, index) => `import * as ${name}${index} from ${JSON.stringify(`./${file}`)};`);
  const items = files.map((_, index) => `${name}${index}.default`);
  return `${imports.join('\n')}\nexport const ${name} = [${items.join(', ')}];\n`;
}
