// What the system knows of running programs.
import childProcess from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** Taken before `supervise.ts` replaces it. */
const { spawnSync } = childProcess;

export const IS_WINDOWS = process.platform === 'win32';

export interface ProcessEntry {
  pid: number;
  parent: number;
  /** The pid of the process that leads its session. Outside Linux, that of its process group. */
  leader: number;
  /** It sleeps until something happens, and is neither computing nor waiting for a disk. */
  isAsleep: boolean;
  cpuTime: string;
}

type Fields = [pid: string, parent: string, leader: string, state: string, cpuTime: string];

function fromProc(): Fields[] {
  return readdirSync('/proc').flatMap((pid): Fields[] => {
    if (!/^\d+$/.test(pid)) return [];
    try {
      const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
      // See proc(5). These fields follow the program's name, which may itself hold spaces and brackets.
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return [[pid, fields[1]!, fields[3]!, fields[0]!, fields.slice(11, 15).join()]];
    } catch {
      return [];
    }
  });
}

function fromPs(): Fields[] {
  const columns = ['pid', 'ppid', 'pgid', 'state', 'time'].flatMap((name) => ['-o', `${name}=`]);
  const { stdout } = spawnSync('/bin/ps', ['-A', ...columns], { encoding: 'utf8' });
  return (stdout ?? '').match(/\S.*/g)?.map((line) => line.split(/\s+/) as Fields) ?? [];
}

/**
 * The live processes in the sessions of these leaders. A session that one of them has opened counts too, and is added
 * to `leaders`. Windows has no sessions, and gives none.
 */
export function processesUnder(leaders: Set<number>): ProcessEntry[] {
  if (IS_WINDOWS || leaders.size === 0) return [];
  const all = (process.platform === 'linux' ? fromProc() : fromPs())
    .filter(([, , , state]) => !state.startsWith('Z'))
    .map(([pid, parent, leader, state, cpuTime]) => ({
      pid: Number(pid),
      parent: Number(parent),
      leader: Number(leader),
      isAsleep: /^[SI]/.test(state),
      cpuTime,
    }));
  for (;;) {
    const members = all.filter(({ leader }) => leaders.has(leader));
    const pids = new Set(members.map(({ pid }) => pid));
    const strays = all.filter(({ pid, parent, leader }) => pid === leader && pids.has(parent) && !leaders.has(pid));
    if (strays.length === 0) return members;
    for (const { pid } of strays) leaders.add(pid);
  }
}
