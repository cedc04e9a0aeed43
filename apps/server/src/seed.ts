import type { Database } from '@tutti/db';
import { createRoom } from '@tutti/protocol';
import type { Settings } from '@tutti/service';
import { starterTopics } from './topics/starter.ts';

/** Creates what every installation has. Safe to run at each start, on many servers at once. */
export async function seed(db: Database, settings: Settings): Promise<void> {
  await db.agents.ensure({
    id: 'default',
    name: 'Nova',
    instructions: 'You are a friendly, well-informed colleague.',
  });
  await db.topics.seed('default', await starterTopics());
  await db.rooms.ensure('lobby', createRoom.parse({ name: 'Lobby', agentId: 'default' }));
  if (settings.apiKey) await db.credentials.setSettingsKey(settings.apiKey);
}
