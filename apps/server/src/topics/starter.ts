import { readFile } from 'node:fs/promises';
import type { TopicInput } from '@tutti/protocol';
import { readTopics } from './read-topics.ts';

/** What the agent `default` knows on a new installation. The file is also the format's example. */
export async function starterTopics(): Promise<TopicInput[]> {
  return readTopics(await readFile(new URL('./starter.csv', import.meta.url))).topics;
}
