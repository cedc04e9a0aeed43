import { expect, onTestFinished, test } from 'vitest';
import { testModels } from '../testing/models.ts';
import { watchedLog } from '../testing/watched-log.ts';
import { bucketOf } from './mpnet.ts';
import { openEmbedder } from './open-embedder.ts';

test('near distances have a bucket each, and far ones share, in each direction', () => {
  const offsets = [0, -1, -7, -8, -16, -127, -255, 1, 16, 255];
  expect(offsets.map(bucketOf)).toEqual([0, 1, 7, 8, 10, 15, 15, 17, 26, 31]);
});

test('the converted model finds meaning with no word shared', { timeout: 600_000 }, async () => {
  const embedder = await openEmbedder(await testModels({ embedder: 'mpnet' }), watchedLog().log);
  onTestFinished(() => embedder.close());
  const [question, related, unrelated] = await embedder.embed([
    'Where can I leave my car?',
    'Parking for guests',
    'Gluten-free breakfast',
  ]);
  const cosine = (other?: Float32Array) =>
    question?.reduce((sum, value, at) => sum + value * (other?.[at] ?? 0), 0);
  expect(question).toHaveLength(768);
  expect(cosine(related)).toBeGreaterThan(0.35);
  expect(cosine(unrelated)).toBeLessThan(0.2);
});
