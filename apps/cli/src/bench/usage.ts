/** A mistake on the command line. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function parseCount(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--${option} must be a whole number from 1.`);
  return Number(text);
}
