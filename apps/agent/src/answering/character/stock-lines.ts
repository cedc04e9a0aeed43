import { randomInt } from 'node:crypto';
import type { TopicInput } from '@tutti/protocol';
import { plain } from '../language/words.ts';
import type { TopicIndex } from '../topics/topic-index.ts';

/** Lines that every character needs. The defaults suit any period, and give nothing away. */
const STOCK = {
  steppingIn: {
    topic: 'When stepping in',
    lines: ['Forgive me, my mind wandered for a moment. Where were we?'],
  },
  stumped: {
    topic: 'When stumped',
    lines: [
      'That, I cannot tell you. Ask me something else.',
      'I have nothing to say about that.',
      'You would have to ask someone else about that.',
    ],
  },
};

/** An author gives a character its own in a topic of that name, one to a line. */
export function stockLines(topics: TopicIndex, kind: keyof typeof STOCK): string[] {
  const { topic, lines } = STOCK[kind];
  const written = topics.exact(topic)?.content.match(/\S(?:.*\S)?/g);
  return written ?? lines;
}

/** What an understudy says on taking over from an actor. */
export function steppingInLine(topics: TopicIndex): string {
  const lines = stockLines(topics, 'steppingIn');
  return lines[randomInt(lines.length)] ?? '';
}

export function isStock({ name }: TopicInput): boolean {
  return Object.values(STOCK).some(({ topic }) => plain(topic) === plain(name));
}
