import { randomId, TuttiError, type ClientRequests, type RequestName } from '@tutti/protocol';
import type { Cluster, LiveRoom, Sender } from '@tutti/rooms';
import type { Handlers } from '@tutti/service';
import type { Services } from '../services.ts';

type MediaHandlers = Pick<
  Handlers<ClientRequests>,
  Exclude<Extract<RequestName, `media:${string}`>, 'media:test'>
>;

export function requireOwnAudio({ companion }: Sender): void {
  if (companion) throw new TuttiError('forbidden', 'A companion has no audio of its own.');
}

/** Passes a peer's WebRTC requests to the media node that has the room. */
export function mediaHandlers(
  room: LiveRoom,
  by: Sender,
  { cluster, mediaNodes }: Services,
): MediaHandlers {
  function route(): { nodeId: string; peer: Sender & { callId: string; mediaId: string } } {
    requireOwnAudio(by);
    const { callId, mediaId, mediaNodeId } = room.state.room;
    if (!mediaId || !mediaNodeId)
      throw new TuttiError('media_gone', 'The audio has moved. Send media:open.');
    return { nodeId: mediaNodeId, peer: { ...by, callId, mediaId } };
  }
  return {
    'media:open': async () => {
      requireOwnAudio(by);
      if (!room.state.room.mediaId) {
        const nodeId = await leastLoadedNode(cluster);
        await room.execute({ type: 'placeMedia', nodeId, mediaId: randomId('media') });
      }
      const { nodeId, peer } = route();
      return mediaNodes.request(nodeId, 'peer:open', peer);
    },
    'media:connect': (request) => {
      const { nodeId, peer } = route();
      return mediaNodes.request(nodeId, 'peer:connect', { ...request, ...peer });
    },
    'media:produce': (request) => {
      const { nodeId, peer } = route();
      return mediaNodes.request(nodeId, 'peer:produce', { ...request, ...peer });
    },
    'media:restartIce': (request) => {
      const { nodeId, peer } = route();
      return mediaNodes.request(nodeId, 'peer:restartIce', { ...request, ...peer });
    },
  };
}

/** The media node with the fewest people for each worker. */
export async function leastLoadedNode(cluster: Cluster): Promise<string> {
  const [best] = [...(await cluster.mediaNodes.list())]
    .filter(([, node]) => node.workers > 0)
    .toSorted(([, a], [, b]) => a.peers / a.workers - b.peers / b.workers);
  if (!best) throw new TuttiError('unavailable', 'No media server is running.');
  return best[0];
}
