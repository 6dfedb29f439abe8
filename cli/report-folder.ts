// `run --out`: the report's files in a folder of the user's choice.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve } from 'node:path';
import { hashIfPresent, writeContent } from '../pipeline/cache/files.js';
import type { StoredProduct } from '../pipeline/cache/product.js';
import { InputError } from '../pipeline/errors/errors.js';
import { isWithin, realPathOf } from '../pipeline/files/paths.js';
import { readJson, statOf } from '../pipeline/files/stamps.js';
import { isMapping } from '../pipeline/formats/mapping.js';
import { inputTestOf } from '../pipeline/run/inputs.js';
import { REPORT_PAGE } from '../pipeline/run/publish.js';
import type { Study } from '../pipeline/study/study.js';

/** Holds the hash of each file that a run wrote there. No other file is replaced or removed. */
const RECORD = '.spectrumlab.json';
const REPORT_FOLDER = posix.dirname(REPORT_PAGE);
const PAGE = posix.basename(REPORT_PAGE);

export class ReportFolder {
  readonly #named: string;
  readonly #dir: string;
  readonly #written: Record<string, unknown>;

  /** Refuses, before any work, a folder that cannot take the report. */
  constructor(named: string, studyDir: string) {
    this.#named = named;
    this.#dir = resolve(named);
    let existing = this.#dir;
    while (!existsSync(existing)) existing = dirname(existing);
    if (named === '' || !statOf(existing)?.isDirectory())
      throw new InputError(`--out must name a folder, but is \`${named}\`.`);
    const reserved = ['artifacts/cache', 'artifacts/results', 'artifacts/report', 'configs'].find((folder) =>
      isWithin(realPathOf(join(studyDir, folder)), realPathOf(this.#dir)),
    );
    if (reserved) throw new InputError(`--out ${named}: spectrumlab manages ${reserved}/ itself. Name another folder.`);
    const record = readJson(join(this.#dir, RECORD));
    this.#written = isMapping(record) ? record : {};
    this.#requireOurs(PAGE);
  }

  get page(): string {
    return join(this.#dir, PAGE);
  }

  #isOurs(path: string): boolean {
    const file = join(this.#dir, path);
    return isWithin(this.#dir, file) && statOf(file)?.isFile() === true && hashIfPresent(file) === this.#written[path];
  }

  #requireOurs(path: string): void {
    if (!existsSync(join(this.#dir, path)) || this.#isOurs(path)) return;
    throw new InputError(
      `--out ${this.#named}: ${path} is there already, and is not as a run left it. Move it, or name another folder.`,
    );
  }

  /** With the page comes the whole report, so what an earlier one had besides is removed. */
  write(study: Study, products: Iterable<StoredProduct>): void {
    const files = new Map(
      [...products]
        .flatMap(({ fileHashes }) => Object.entries(fileHashes))
        .filter(([path]) => path.startsWith(`${REPORT_FOLDER}/`))
        .map(([path, hash]) => [posix.relative(REPORT_FOLDER, path), hash]),
    );
    const due = [...files].filter(
      ([path, hash]) => !statOf(join(this.#dir, path))?.isFile() || hashIfPresent(join(this.#dir, path)) !== hash,
    );
    const isInput = inputTestOf(study);
    if (due.some(([path]) => isInput(relative(study.artifactsDir, join(this.#dir, path)))))
      throw new InputError(`--out ${this.#named}: the study reads that folder as data. Name another folder.`);
    for (const [path] of due) this.#requireOurs(path);
    try {
      for (const [path, hash] of due) {
        mkdirSync(dirname(join(this.#dir, path)), { recursive: true });
        writeContent(join(this.#dir, path), study.store.contentOf(hash));
        this.#written[path] = hash;
      }
      for (const path of Object.keys(this.#written).filter((old) => files.has(PAGE) && !files.has(old))) {
        if (this.#isOurs(path)) rmSync(join(this.#dir, path));
        delete this.#written[path];
      }
    } finally {
      if (existsSync(this.#dir)) writeFileSync(join(this.#dir, RECORD), `${JSON.stringify(this.#written, null, 1)}\n`);
    }
  }
}
