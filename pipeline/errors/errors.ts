/** A fault in what the user gave us. Its message says where and how to mend it; the command exits 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Checks the name, as an error loses its class when it comes from a worker thread or another bundle. */
export function isInputError(error: unknown): boolean {
  return ['InputError', 'OutOfRangeError'].includes(String((error as Error | undefined)?.name));
}

/** Runs a model for one case. Where it refuses the values, the message names the case. */
export function forCase<Result>(place: string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${place}: ${describeError(error)}`) : error;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder; check the path',
  EISDIR: 'it is a folder, where a file is needed',
  ENOTDIR: 'part of the path is a file, where a folder is needed',
  EEXIST: 'a file is in the way; move it',
  EACCES: 'permission denied; check its owner and mode',
  EPERM: 'permission denied; check its owner and mode',
  EBUSY: 'another program has it open; close that and run again',
  EROFS: 'the file system is read-only; use -C with a folder that you can write to',
  ENOSPC: 'the disk is full; free some space and run again',
  EDQUOT: 'the disk quota is used up; free some space and run again',
  EFBIG: 'the file is larger than this system allows; raise the limit and run again',
  ELOOP: 'its links lead in a circle; mend or remove them',
};

/** One line for the user, with no stack. */
export function describeError(error: unknown): string {
  // This is how Windows refuses to replace a file that is open.
  const mayBeOpen = errorCode(error) === 'EPERM' && (error as NodeJS.ErrnoException).syscall === 'rename';
  const fault = mayBeOpen
    ? 'it cannot be replaced; close any program that has it open, or check its owner and mode'
    : SYSTEM_FAULTS[errorCode(error) ?? ''];
  if (fault) return `${(error as NodeJS.ErrnoException).path ?? 'Cannot write'}: ${fault}`;
  return error instanceof Error ? error.message : String(error);
}
