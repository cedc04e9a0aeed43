import { setTimeout as sleep } from 'node:timers/promises';
import { OperatorError } from '@tutti/service';
import * as z from 'zod';

const REQUEST_TIMEOUT_MS = 30_000;
/** A service says that it is ready a moment before the server can see it. */
const READINESS_PATIENCE_MS = 3000;
const READINESS_POLL_MS = 50;

const link = z.object({ url: z.string() });
const readiness = z.object({
  checks: z.record(z.string(), z.object({ ok: z.boolean(), detail: z.string().nullish() })),
});
export type Checks = z.infer<typeof readiness>['checks'];

export interface ServerAccess {
  url: string;
  apiKey: string;
  signal?: AbortSignal;
}

/** Calls the HTTP API, and resolves with the JSON that it answers. Throws unless it is a 2xx. */
export async function callApi(
  { url, apiKey, signal }: ServerAccess,
  method: string,
  path: string,
  body?: unknown,
): Promise<unknown> {
  const headers = new Headers({ authorization: `Bearer ${apiKey}` });
  if (body !== undefined) headers.set('content-type', 'application/json');
  const response = await fetch(url + path, {
    method,
    headers,
    body: body === undefined ? undefined : JSON.stringify(body),
    signal: withTimeout(signal),
  });
  const text = await response.text();
  if (!response.ok) throw new OperatorError(`${method} ${path} gave ${response.status}: ${text}`);
  return text ? JSON.parse(text) : undefined;
}

export async function createLinks(
  server: ServerAccess,
): Promise<{ roomUrl: string; adminUrl: string }> {
  const [room, admin] = await Promise.all([
    callApi(server, 'POST', '/v1/rooms/lobby/invites', { role: 'attendee' }),
    callApi(server, 'POST', '/v1/admin/sign-in-links', {}),
  ]);
  return { roomUrl: link.parse(room).url, adminUrl: link.parse(admin).url };
}

/** The server's checks, once all but the `excused` ones pass or it is clear that they will not. */
export async function settledChecks(
  { url, signal }: ServerAccess,
  excused: readonly string[],
): Promise<Checks> {
  const giveUpAtMs = performance.now() + READINESS_PATIENCE_MS;
  for (;;) {
    const response = await fetch(`${url}/readyz`, { signal: withTimeout(signal) });
    const { checks } = readiness.parse(await response.json());
    const settled = Object.entries(checks).every(([name, { ok }]) => ok || excused.includes(name));
    if (settled || performance.now() > giveUpAtMs) return checks;
    await sleep(READINESS_POLL_MS, undefined, { signal });
  }
}

function withTimeout(signal: AbortSignal | undefined): AbortSignal {
  const timeout = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  return signal ? AbortSignal.any([signal, timeout]) : timeout;
}
