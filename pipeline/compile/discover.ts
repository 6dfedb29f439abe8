import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const STAGE_FOLDERS = ['stages', 'report'];

/** The `*.stage.ts` or `*.config.ts` files, relative to the package and in a fixed order. */
export function discover(packageDir: string, kind: 'stage' | 'config'): string[] {
  return STAGE_FOLDERS.flatMap((folder) =>
    readdirSync(join(packageDir, folder), { recursive: true, encoding: 'utf8' })
      .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
      .filter((path) => path.endsWith(`.${kind}.ts`) && !path.includes('/.'))
      .sort(),
  );
}

/** Source that exports, under `name`, the list of the files' default exports. */
export function listModule(name: string, files: readonly string[]): string {
  const imports = files.map((file, index) => `import ${name}${index} from ${JSON.stringify(`./${file}`)};`);
  return `${imports.join('\n')}\nexport const ${name} = [${files.map((_, index) => name + index).join(', ')}];\n`;
}
