import { hash } from 'node:crypto';
import type { ShowPlace, ShowView } from '@tutti/protocol';
import type { Person, UnsignedView } from '@tutti/rooms';
import type { Invites } from '../access/invites.ts';
import type { LiveShow } from './live-show.ts';
import { personRemoved, showDeleted } from './shows.ts';

/** The show decides how long a place holds. A fixed expiry keeps its token the same. */
const PLACE_EXPIRY_SECONDS = Date.UTC(2200, 0) / 1000;

/** Views share their large parts, so each is serialised once for all who see it. */
const digests = new WeakMap<object, string>();

function fingerprint(view: UnsignedView): string {
  const parts = Object.values(view).map((part: unknown) => {
    if (typeof part !== 'object' || part === null) return part;
    const digest = digests.get(part) ?? hash('sha256', JSON.stringify(part), 'base64');
    digests.set(part, digest);
    return digest;
  });
  return JSON.stringify(parts);
}

/** One screen's view of a show, and what it was last given. */
export class Viewer {
  readonly #show: LiveShow;
  readonly #personId: string;
  readonly #invites: Invites;
  readonly #places = new Map<string, ShowPlace>();
  #seen: string | undefined;

  constructor(show: LiveShow, personId: string, invites: Invites) {
    this.#show = show;
    this.#personId = personId;
    this.#invites = invites;
  }

  /** Throws when the person's link no longer holds. Calls must not overlap. */
  current(): Promise<ShowView> {
    const { person, view } = this.#read();
    this.#seen = fingerprint(view);
    return this.#signed(person, view);
  }

  /** Whether `current` would give anything new, or throw. */
  isBehind(): boolean {
    const { deleted, views } = this.#show;
    const person = views.person(this.#personId);
    return deleted || !person || fingerprint(views.viewFor(person)) !== this.#seen;
  }

  #read(): { person: Person; view: UnsignedView } {
    const { deleted, views } = this.#show;
    if (deleted) throw showDeleted();
    const person = views.person(this.#personId);
    if (!person) throw personRemoved();
    return { person, view: views.viewFor(person) };
  }

  async #signed(person: Person, view: UnsignedView): Promise<ShowView> {
    return {
      ...view,
      room: view.room === null ? null : await this.#place(person, view.room, false),
      broadcast: view.broadcast === null ? null : await this.#place(person, view.broadcast, true),
    };
  }

  async #place({ id, name, role }: Person, roomId: string, listener: boolean): Promise<ShowPlace> {
    const key = `${roomId} ${name}`;
    const place = this.#places.get(key) ?? {
      roomId,
      token: await this.#invites.sign({
        jti: id,
        exp: PLACE_EXPIRY_SECONDS,
        roomId,
        role,
        name,
        personal: true,
        show: { id: this.#show.id, personId: id, listener },
      }),
    };
    this.#places.set(key, place);
    return place;
  }
}
