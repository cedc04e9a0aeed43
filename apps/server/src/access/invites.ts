import { createHash } from 'node:crypto';
import type { Database } from '@tutti/db';
import { id, inviteRole, randomId, TuttiError, type Invite } from '@tutti/protocol';
import { compactVerify, SignJWT } from 'jose';
import * as z from 'zod';

const claims = z.object({
  jti: id,
  exp: z.number(),
  roomId: id,
  /** When set, the invite is for this call alone. */
  callId: id.optional(),
  role: inviteRole,
  name: z.string().optional(),
  /** One person's invite. Otherwise any number of people can share it. */
  personal: z.boolean(),
  /** A place in a show. It is not stored: the show says whether it still holds. */
  show: z.object({ id, personId: id, listener: z.boolean() }).optional(),
});
export type InviteClaims = z.infer<typeof claims>;

const ALGORITHM = 'HS256';

export class Invites {
  readonly #key: Uint8Array;
  readonly #publicUrl: string;

  constructor(secret: string, publicUrl: string, _db: Database) {
    this.#key = new TextEncoder().encode(secret);
    this.#publicUrl = publicUrl;
  }

  async issue(grant: Omit<InviteClaims, 'jti' | 'exp'>, expiresInSeconds: number): Promise<Invite> {
    const exp = Math.ceil(Date.now() / 1000) + expiresInSeconds;
    const jti = randomId();
    const token = await this.sign({ ...grant, jti, exp });
    return {
      id: jti,
      url: `${this.#publicUrl}/join#${token}`,
      token,
      expiresAt: new Date(exp * 1000).toISOString(),
    };
  }

  /** The same claims always give the same token. */
  sign(invite: InviteClaims): Promise<string> {
    return new SignJWT(invite).setProtectedHeader({ alg: ALGORITHM }).sign(this.#key);
  }

  /**
   * Checks the signature alone. An invite's expiry stops new joins, but must not stop someone who
   * is already in a call from reconnecting, so callers apply `requireUnexpired` where it counts.
   */
  async read(token: string | undefined): Promise<InviteClaims> {
    try {
      const { payload } = await compactVerify(token ?? '', this.#key, { algorithms: [ALGORITHM] });
      return claims.parse(JSON.parse(new TextDecoder().decode(payload)));
    } catch {
      throw new TuttiError(
        'unauthorized',
        'This invite is not valid. Check that the link is whole.',
      );
    }
  }
}

export function requireUnexpired(invite: InviteClaims): void {
  if (invite.exp * 1000 <= Date.now()) {
    throw new TuttiError('invite_expired', 'This invite has expired. Ask for a new one.');
  }
}

/** Everyone sees this id, so it is a hash: it must not give away the key that claims it. */
export function participantIdFor(invite: InviteClaims, clientKey: string): string {
  if (invite.show) return invite.show.personId;
  const identity = invite.personal ? invite.jti : `${invite.jti}/${clientKey}`;
  return `p_${createHash('sha256').update(identity).digest('hex').slice(0, 24)}`;
}
