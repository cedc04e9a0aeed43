import { clientRequests, serverEvents, type ClientRequests } from '@tutti/protocol';
import type { InviteLink } from './link.ts';
import { Signalling } from './signalling.ts';

export type RoomSignalling = Signalling<ClientRequests, typeof serverEvents>;

export function roomSignalling(link: InviteLink, timeoutMs?: number): RoomSignalling {
  const channel = { namespace: '/', requests: clientRequests, events: serverEvents };
  return new Signalling<ClientRequests, typeof serverEvents>(channel, link, timeoutMs);
}
