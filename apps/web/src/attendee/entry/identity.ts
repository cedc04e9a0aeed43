import { randomId } from '@tutti/client';
import { remembered, type Remembered } from '../../browser/storage.ts';

export const rememberedName: Remembered = remembered('localStorage', 'tutti.name');

const storedKey = remembered('sessionStorage', 'tutti.clientKey');

/** One for each tab: a reload returns as the same person, and a new tab is someone else. */
export function clientKey(): string {
  const key = storedKey.get() ?? randomId();
  storedKey.set(key);
  return key;
}
