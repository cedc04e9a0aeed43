import fs from 'node:fs';
import { findOnPath } from '@tutti/cli/installation';

const MAC_APP = '/Applications/Firefox.app/Contents/MacOS/firefox';

/** The browser that TUTTI_FIREFOX names, or else an installed one, if there is any. */
export function lookForFirefox(): string | undefined {
  const named = process.env.TUTTI_FIREFOX;
  if (named) return findOnPath(named);
  return findOnPath('firefox-esr', 'firefox') ?? (fs.existsSync(MAC_APP) ? MAC_APP : undefined);
}

export function findFirefox(): string {
  const file = lookForFirefox();
  if (file) return file;
  throw new Error('The tests need Firefox. Put it on PATH, or give its path in TUTTI_FIREFOX.');
}
