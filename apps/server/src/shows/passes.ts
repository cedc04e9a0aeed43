import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Database } from '@tutti/db';
import type { Person } from '@tutti/rooms';

/** Who a personal link is for. */
export interface Pass {
  showId: string;
  personId: string;
}

const TOKEN = /^([\w-]{1,64})\.([\w-]{1,64})\.([\w-]{22})$/;
const SIGNATURE_BYTES = 16;

/**
 * Personal links. They are not stored: the show says whether one still holds. They have a secret of
 * their own, so that neither they nor room invites can stand in for the other, and they are
 * shorter than a JWT, because they go into emails and QR codes.
 */
export class Passes {
  readonly #db: Database;
  readonly #publicUrl: string;
  #secret: string | undefined;

  constructor(db: Database, publicUrl: string) {
    this.#db = db;
    this.#publicUrl = publicUrl;
  }

  /** The same for as long as the person is in the show. */
  async urlFor(showId: string, { id, role }: Person): Promise<string> {
    const signature = await this.#sign({ showId, personId: id });
    return `${this.#publicUrl}/${role === 'actor' ? 'actor' : 'show'}#${showId}.${id}.${signature}`;
  }

  /** Undefined unless the token is one of ours. */
  async read(token: string): Promise<Pass | undefined> {
    const claimed = unverified(token);
    if (!claimed) return undefined;
    const { signature, ...pass } = claimed;
    const expected = await this.#sign(pass);
    return timingSafeEqual(Buffer.from(signature), Buffer.from(expected)) ? pass : undefined;
  }

  /** Call early, so that links can be read through an outage of the database. */
  async loadSecret(): Promise<string> {
    this.#secret ??= await this.#db.credentials.sharedSecret('passes');
    return this.#secret;
  }

  async #sign({ showId, personId }: Pass): Promise<string> {
    const hmac = createHmac('sha256', await this.loadSecret()).update(`${showId}.${personId}`);
    return hmac.digest().toString('base64url', 0, SIGNATURE_BYTES);
  }
}

/** Whom a link names. It proves nothing, so it is only for what an operator sends. */
export function personIdIn(url: string): string | undefined {
  return unverified(url.slice(url.indexOf('#') + 1))?.personId;
}

function unverified(token: string): (Pass & { signature: string }) | undefined {
  const [, showId, personId, signature] = TOKEN.exec(token) ?? [];
  return showId && personId && signature ? { showId, personId, signature } : undefined;
}
