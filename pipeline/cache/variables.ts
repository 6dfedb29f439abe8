/** How an environment variable enters a key. Its value may be a secret, so only a hash is kept. */
export function hashOfVariable(name: string, hash: (value: string) => string): string {
  const value = process.env[name];
  return value === undefined ? 'unset' : hash(value);
}
