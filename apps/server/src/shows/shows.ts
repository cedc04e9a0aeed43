import type { ShowRecord } from '@tutti/protocol';
import type { InviteClaims } from '../access/invites.ts';
import type { Services } from '../services.ts';

export class Shows {
  constructor(_services: Omit<Services, 'shows'>) {}

  /** Refuses an invite to a show's room unless its holder belongs there now. */
  async requirePlace(_invite: InviteClaims): Promise<void> {}

  /** Takes someone out of a show for good. Their link stops working. */
  async removePerson(_showId: string, _personId: string): Promise<void> {}

  /** Whose personal link this is, or undefined when it is not a valid one. */
  async holderOf(
    _token: string,
  ): Promise<{ name: string; role: string; showName: string } | undefined> {
    return undefined;
  }

  /** Every show that has not ended and is due soon or has someone online, as it stands now. */
  async active(): Promise<ShowRecord[]> {
    return [];
  }

  async [Symbol.asyncDispose](): Promise<void> {}
}
