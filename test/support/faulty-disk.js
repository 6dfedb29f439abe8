// Loaded with --import, it makes the command's own writes fail. DISK_FAULT is `<fault> <writes that succeed first>`.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [fault, spared] = process.env.DISK_FAULT.split(' ');
const { writeFileSync, mkdirSync, accessSync } = fs;
const isArtifact = (path) => /[/\\]artifacts[/\\]/.test(path);
const failure = (path) => Object.assign(new Error(fault), { code: fault, path });
let writes = 0;

fs.writeFileSync = (path, bytes, ...rest) => {
  if (!isArtifact(path)) return writeFileSync(path, bytes, ...rest);
  if (fault === 'EROFS') throw failure(path);
  if (writes++ < Number(spared)) return writeFileSync(path, bytes, ...rest);
  writeFileSync(path, bytes.slice(0, bytes.length >> 1));
  if (fault === 'SIGKILL') process.kill(process.pid, 'SIGKILL');
  throw failure(path);
};

if (fault === 'EROFS') {
  const refusing = (original) => (path, mode) => {
    if (isArtifact(path)) throw failure(path);
    return original(path, mode);
  };
  Object.assign(fs, { mkdirSync: refusing(mkdirSync), accessSync: refusing(accessSync) });
}
syncBuiltinESMExports();
