// Loaded with --import, it refuses renames as Windows does while another program has the file open.
// HELD_FILES is `<error code> <refusals of each rename> <a pattern for the target>`.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname } from 'node:path';

const [code, refusals, pattern = ''] = process.env.HELD_FILES.split(' ');
const { renameSync } = fs;
const attempts = new Map();

fs.renameSync = (path, dest) => {
  if (!new RegExp(pattern).test(dest) || !fs.existsSync(dirname(dest))) return renameSync(path, dest);
  attempts.set(path, (attempts.get(path) ?? 0) + 1);
  if (attempts.get(path) > Number(refusals)) return renameSync(path, dest);
  throw Object.assign(new Error(code), { code, syscall: 'rename', path, dest });
};
syncBuiltinESMExports();
