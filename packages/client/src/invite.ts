import { errorResponse, invitePreview, TuttiError, type InvitePreview } from '@tutti/protocol';

export interface InviteLink {
  origin: string;
  token: string;
}

/** The token is a link's fragment, which browsers keep out of requests and so out of logs. */
export function parseInviteLink(url: string): InviteLink {
  const link = URL.canParse(url) ? new URL(url) : undefined;
  if (!link || !/^https?:$/.test(link.protocol) || link.hash.length < 2) {
    throw new TuttiError(
      'invalid_request',
      'This is not a whole invite link. It should look like https://host/join#token.',
    );
  }
  return { origin: link.origin, token: link.hash.slice(1) };
}

const PREVIEW_TIMEOUT_MS = 10_000;

/** Checks an invite, and tells which room it is for, without joining. */
export async function previewInvite(url: string): Promise<InvitePreview> {
  const { origin, token } = parseInviteLink(url);
  const response = await fetch(`${origin}/v1/invite`, {
    headers: { authorization: `Bearer ${encodeURIComponent(token)}` },
    signal: AbortSignal.timeout(PREVIEW_TIMEOUT_MS),
  }).catch(() => undefined);
  const body: unknown = await response?.json().catch(() => undefined);
  if (response?.ok) return invitePreview.parse(body);
  const refusal = errorResponse.safeParse(body);
  if (refusal.success) throw TuttiError.from(refusal.data.error);
  throw unreachable(origin);
}

export function unreachable(origin: string): TuttiError {
  return new TuttiError('unavailable', `No Tutti server answered at ${origin}.`);
}
