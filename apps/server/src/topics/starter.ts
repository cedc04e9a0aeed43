import { readFile } from 'node:fs/promises';
import type { TopicRow } from '@tutti/protocol';
import { readTopics } from './topic-table.ts';

/** What the agent `default` knows on a new installation. The file is also the format's example. */
export async function starterTopics(): Promise<TopicRow[]> {
  return readTopics(await readFile(new URL('./starter.csv', import.meta.url))).topics;
}
