import { $ } from 'zx';

const ENV = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** Throws if git fails. */
export function git({ dir }, ...args) {
  return $.sync({ cwd: dir, quiet: true, env: { ...process.env, ...ENV } })`git ${args}`.stdout.trim();
}

export function commit(workspace) {
  git(workspace, 'add', '-A');
  git(workspace, 'commit', '--allow-empty', '-m', 'change');
}

export function initRepository(workspace) {
  workspace.write('.gitignore', 'node_modules\n.build\nartifacts/cache\nartifacts/report\n');
  git(workspace, 'init', '-b', 'main');
  commit(workspace);
  return workspace;
}
