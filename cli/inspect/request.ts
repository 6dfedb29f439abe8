import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { CleanTable } from '../../stages/inputs/clean-tables.js';
import type { ReadContext } from '../../stages/inputs/formats.js';
import type { InputFile } from '../../pipeline/define/param.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { sidePathsOf } from '../../pipeline/files/side-files.js';
import { MAX_INPUT_MB } from '../../pipeline/study/input-files.js';
import { leftOnDisk, staysOnDisk } from '../../pipeline/study/large-files.js';
import { filesNamedBy } from '../../pipeline/study/named-files.js';
import type { Study } from '../../pipeline/study/study.js';
import { nameOfArgument, pathOfArgument, readArgument, type SizeLimit } from '../file-argument.js';
import type { Flags } from '../flags.js';
import { warn } from '../invocation.js';

export interface Request {
  paths: string[];
  study: Study;
  flags: Flags;
  /** Tells the user one thing about how the file was understood. */
  note: (text: string) => void;
}

export type Inspector = (request: Request) => Promise<CleanTable>;

const INPUT_LIMIT: SizeLimit = {
  maxBytes: MAX_INPUT_MB * 1e6,
  refusal: (label) => new InputError(`${label} is larger than ${MAX_INPUT_MB} MB, the limit. Clip it to your area.`),
};

/** Reads the file under the name that a stage would see, so that messages match. */
export async function readFile({ paths: [path = ''], flags }: Request, limit = INPUT_LIMIT): Promise<InputFile> {
  const label = nameOfArgument(path);
  const read = async (at: string, name: string, most: SizeLimit): Promise<InputFile> => ({
    name: basename(name),
    bytes: await readArgument(at, flags, name, most),
  });
  if (path === '-') return read(path, label, limit);
  const fullPath = pathOfArgument(path, flags);
  const file = staysOnDisk(fullPath) ? leftOnDisk(fullPath) : await read(path, label, limit);
  const sides = await Promise.all(sidePathsOf(fullPath).map((side) => read(side, side, INPUT_LIMIT)));
  const named = filesNamedBy(fullPath, file.bytes).map(({ name, path }) => ({ name, bytes: readFileSync(path) }));
  return { ...file, sides, named };
}

/**
 * Several config keys may take the same kind of file, each with its own format settings. This picks the format given
 * by `--set`, or else that of the key which names this file, or else the first that the study has.
 */
export function formatAmong<Format>({ paths, study, flags, note }: Request, fileKeys: string[]): Format & ReadContext {
  const choices = fileKeys.map((fileKey) => {
    const [topic = '', name = ''] = fileKey.split('.');
    const { [name]: path, [`${name}_format`]: format } = study.valuesOf(topic);
    return {
      key: `${fileKey}_format`,
      format: format as Format,
      isThisFile:
        typeof path === 'string' && resolve(study.options.studyDir, path) === pathOfArgument(paths[0]!, flags),
    };
  });
  const { key, format } =
    choices.find(({ key }) => flags.set?.some((override) => override.startsWith(key))) ??
    choices.find(({ isThisFile }) => isThisFile) ??
    choices.find(({ format }) => format !== undefined) ??
    choices[0]!;
  if (format !== undefined) note(`read with \`${key}\``);
  return { ...format, key, onNote: note, onWarning: warn };
}
