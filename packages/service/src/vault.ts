import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { TuttiError } from '@tutti/protocol';

/** What a secret belongs to. It opens for no other, so an edited row cannot send a key elsewhere. */
export interface SecretOwner {
  id: string;
  url: string | null;
}

const CIPHER = 'aes-256-gcm';
const FORMAT = 'v1';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts the keys of connections with `TUTTI_SECRET_KEY`, which the database never sees. */
export class Vault {
  readonly #key: Uint8Array | undefined;

  /** With no key it can still be made, and refuses only when it is used. */
  constructor(secretKey: string | undefined) {
    this.#key =
      secretKey === undefined
        ? undefined
        : new Uint8Array(hkdfSync('sha256', secretKey, '', 'tutti connection keys', KEY_BYTES));
  }

  seal(secret: string, owner: SecretOwner): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#requireKey(), nonce).setAAD(bindingOf(owner));
    const body = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    const parts = [nonce, cipher.getAuthTag(), body].map((part) => part.toString('base64url'));
    return [FORMAT, ...parts].join('.');
  }

  open(sealed: string, owner: SecretOwner): string {
    const key = this.#requireKey();
    const [format, ...parts] = sealed.split('.');
    const [nonce, tag, body] = parts.map((part) => Buffer.from(part, 'base64url'));
    if (format !== FORMAT || !nonce || !tag || !body) throw unreadable(owner);
    try {
      const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(bindingOf(owner)).setAuthTag(tag);
      return Buffer.concat([decipher.update(body), decipher.final()]).toString('utf8');
    } catch {
      throw unreadable(owner);
    }
  }

  #requireKey(): Uint8Array {
    if (this.#key) return this.#key;
    throw new TuttiError(
      'unavailable',
      'A connection with a key needs TUTTI_SECRET_KEY. Set it, to the same value, wherever the server and agent services run.',
    );
  }
}

function bindingOf({ id, url }: SecretOwner): Buffer {
  return Buffer.from(JSON.stringify([id, url]));
}

function unreadable({ id }: SecretOwner): TuttiError {
  return new TuttiError(
    'unavailable',
    `The key of connection ${id} cannot be decrypted. Set TUTTI_SECRET_KEY to what it was when the key was saved, or enter the key again.`,
  );
}
