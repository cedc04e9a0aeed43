import { createHash, randomBytes } from 'node:crypto';

/** Keys and tokens are long random strings, not passwords, so a fast hash is enough. */
export function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}
