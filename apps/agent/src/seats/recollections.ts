import type { Database } from '@tutti/db';
import type { MemoryConfig } from '@tutti/protocol';
import type { LiveRoom } from '@tutti/rooms';
import { withDeadline } from '@tutti/service';
import type { Recollection } from '../answering/recollection.ts';

/** A reply is waiting. */
const PATIENCE_MS = 2000;
const NOTHING: Recollection = { facts: {}, earlier: [] };

/**
 * Reads what an agent knows of a person from other calls. It is read for each question, so that an
 * erasure counts at once and nothing of it is held between questions.
 */
export function recollector(
  db: Database,
  live: LiveRoom,
  agentId: string,
  memory: MemoryConfig | null,
): (participantId: string) => Promise<Recollection> {
  return async (participantId) => {
    const identity = live.state.participants.get(participantId)?.grant?.identity;
    if (identity === undefined) return NOTHING;
    try {
      const [facts, earlier] = await withDeadline(
        Promise.all([
          db.memories.recall(agentId, identity, memory),
          db.calls.continued(live.callId, identity),
        ]),
        PATIENCE_MS,
        () => new Error('The database did not answer in time.'),
      );
      return { facts, earlier };
    } catch (error) {
      live.log.warn({ err: error }, 'answering without memory');
      return NOTHING;
    }
  };
}
