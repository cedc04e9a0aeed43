import { LIMITS, support, type ClientErrorReport } from '@tutti/protocol';
import { authorizationOf, HTTP_TIMEOUT_MS, parseInviteLink } from '../connection/link.ts';

/** A page that fails in a loop says the same thing once a minute, and ten things at most. */
const WINDOW_MS = 60_000;
const REPORTS_PER_WINDOW = 10;

const sentAtMs = new Map<string, number>();

function claim(key: string, nowMs: number): boolean {
  for (const [known, atMs] of sentAtMs) if (nowMs - atMs >= WINDOW_MS) sentAtMs.delete(known);
  if (sentAtMs.has(key) || sentAtMs.size >= REPORTS_PER_WINDOW) return false;
  sentAtMs.set(key, nowMs);
  return true;
}

/** Tells the admins of an error, as the holder of an invite or a show's link. It never rejects. */
export async function reportError(url: string, report: ClientErrorReport): Promise<void> {
  try {
    const link = parseInviteLink(url);
    // A stack trace can quote the page's address, and with it the credential.
    const text = report.message.replaceAll(link.token, '…').trim() || 'Unknown error';
    const message = text.slice(0, LIMITS.clientErrorChars);
    if (!claim(`${report.kind} ${message}`, performance.now())) return;
    const name = report.name?.slice(0, LIMITS.nameChars);
    await fetch(`${link.origin}/v1/client-errors`, {
      method: 'POST',
      headers: { ...authorizationOf(link), 'content-type': 'application/json' },
      body: JSON.stringify({ kind: report.kind, message, name }),
      // The error may be the last thing that the page does.
      keepalive: true,
      signal: AbortSignal.timeout(HTTP_TIMEOUT_MS),
    });
  } catch {
    // There is nowhere to report a failure to report.
  }
}

/** Where people can get help. `url` is null if none is set, or the server cannot be reached. */
export async function fetchSupport(origin: string): Promise<{ url: string | null }> {
  try {
    const signal = AbortSignal.timeout(HTTP_TIMEOUT_MS);
    const response = await fetch(`${origin}/v1/support`, { signal });
    return support.parse(await response.json());
  } catch {
    return { url: null };
  }
}
