import { openEmbedder, type Embedder, type Opened } from '@tutti/providers';
import { testModels } from '@tutti/providers/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { gist } from '../language/intent.ts';
import { capturedLog, starterTopics } from '../testing/calls.ts';
import { heldOut, tuning } from '../testing/labelled-questions.ts';
import { TOPIC_SCORE, TopicIndex } from './topic-index.ts';

let embedder: Opened<Embedder>;
let index: TopicIndex;

beforeAll(async () => {
  embedder = await openEmbedder(await testModels(), capturedLog().log);
  index = await TopicIndex.build(await starterTopics());
  await index.embed(embedder);
});
afterAll(() => embedder.close());

async function spokenTopic(question: string, among = index): Promise<string | undefined> {
  const [best] = await among.search(gist(question), embedder);
  return best && best.score >= TOPIC_SCORE.likely ? best.topic.name : undefined;
}

test.for([
  { name: 'tuning', questions: tuning },
  { name: 'held-out', questions: heldOut },
])('answers paraphrases and abstains off topic: $name', async ({ questions }, { annotate }) => {
  const counts = { right: 0, wrong: 0, unanswered: 0, abstained: 0 };
  for (const [topic, paraphrases] of Object.entries(questions.paraphrases)) {
    for (const question of paraphrases) {
      const found = await spokenTopic(question);
      if (found) counts[found === topic ? 'right' : 'wrong']++;
      else counts.unanswered++;
    }
  }
  for (const question of questions.offTopic) {
    if (!(await spokenTopic(question))) counts.abstained++;
  }
  await annotate(JSON.stringify(counts));
  // docs/topics.md has the figures. These floors catch a change for the worse.
  expect(counts.wrong).toBeLessThanOrEqual(2);
  expect(counts.right / Object.values(questions.paraphrases).flat().length).toBeGreaterThan(0.75);
  expect(counts.abstained / questions.offTopic.length).toBeGreaterThan(0.8);
});

test.for(['Tootie', '2D', 'tutty', 'two D'])('takes "%s" for Tutti', async (heard) => {
  expect(await spokenTopic(`So what exactly is ${heard}?`)).toBe('What Tutti is');
});

test('a new version embeds only what changed', async () => {
  const added = { name: 'Parking', sampleQuestions: [], content: 'It is free.', active: true };
  const next = await TopicIndex.build([...(await starterTopics()), added], index);
  const embedded: string[] = [];
  await next.embed({
    embed: (texts) => {
      embedded.push(...texts);
      return embedder.embed(texts);
    },
  });
  expect(embedded).toEqual(['Parking', 'It is free.']);
});

test('finds a topic by meaning among a thousand, and by keywords before it is embedded', async () => {
  const filler = Array.from({ length: 1000 }, (_, at) => ({
    name: `Part ${at}`,
    sampleQuestions: [],
    content: 'In stock.',
    active: true,
  }));
  const large = await TopicIndex.build([...filler, ...(await starterTopics())], index);
  expect(await spokenTopic('Tell me about part 712', large)).toBe('Part 712');
  expect(await spokenTopic('How do I silence my mic?', large)).toBe('Muting');
});
