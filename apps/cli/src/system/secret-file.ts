import { randomBytes } from 'node:crypto';
import fs from 'node:fs';

/** Replaces `file` in one step, with a file that only its owner can read. */
export function writePrivateFile(file: string, content: string): void {
  const draft = `${file}.new`;
  fs.rmSync(draft, { force: true });
  fs.writeFileSync(draft, content, { mode: 0o600, flush: true });
  fs.renameSync(draft, file);
}

/** The secret in `file`, which is generated the first time. */
export function keepSecret(file: string, prefix = ''): string {
  const kept = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : '';
  if (kept) return kept;
  const secret = prefix + randomBytes(24).toString('hex');
  writePrivateFile(file, `${secret}\n`);
  return secret;
}
