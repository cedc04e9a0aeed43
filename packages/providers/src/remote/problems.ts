// What went wrong with a request, in our own words: a server's may quote the key or the talk.
import type { Severity } from '../provider-error.ts';

export interface Problem {
  /** Follows the service's name: "has no credit left". */
  problem: string;
  severity: Severity;
}

/** By the vendor's error code. */
export type Refusals = Readonly<Record<string, Problem>>;

export const NO_CREDIT: Problem = { problem: 'has no credit or quota left', severity: 'final' };

/** OpenAI sends an empty account the status of a rate limit. */
export const OPENAI_REFUSALS: Refusals = { insufficient_quota: NO_CREDIT };

/** Vendors put the code in different fields, so any field of the JSON body may hold it. */
export function knownRefusal(body: Buffer | undefined, refusals: Refusals): Problem | undefined {
  const json = body?.toString() ?? '';
  return Object.entries(refusals).find(([code]) => new RegExp(`":\\s*"${code}"`).test(json))?.[1];
}

export function describeStatus(status: number, settingPrefix: string | undefined): string {
  const http = `(HTTP ${status})`;
  const named = (setting: string, otherwise: string): string =>
    settingPrefix ? `${settingPrefix}_${setting}` : otherwise;
  const url = named('URL', "the connection's URL");
  if (status === 401 || status === 403) {
    return `refused the key ${http}. Check ${named('API_KEY', "the connection's key")}`;
  }
  if (status === 402 || status === 429) return `is over its rate limit or quota ${http}`;
  if (status === 408 || status >= 500) return `failed ${http}`;
  if (status < 400) return `has moved ${http}. Check ${url}`;
  if (status === 404) {
    return `was not found ${http}. Check ${named('REMOTE_MODEL', 'the model')}, and that ${url} ends as the provider says, usually in /v1`;
  }
  return `rejected the request ${http}. Check the ${named('*', "agent's")} settings`;
}

export function describeLoss(error: unknown): Problem {
  const code = error instanceof Error && 'code' in error ? String(error.code) : 'no code';
  return code === 'ERR_INVALID_CHAR'
    ? { problem: 'cannot be sent its key, which has a stray character', severity: 'final' }
    : {
        problem: `could not be reached, or dropped the connection (${code})`,
        severity: 'retryable',
      };
}
