import { expect, test } from 'vitest';
import { figuresOf } from '../report/report.ts';
import { DOMAINS, readQuestionSet } from './question-sets.ts';
import { accuracyRows, type Trial } from './score.ts';

function trial(topic: string | undefined, said: string | undefined, score: number): Trial {
  const best = [{ name: 'Pets', score }];
  const ranked = { ours: best, keywords: best, embeddings: best };
  return {
    text: '',
    kind: topic ? 'paraphrase' : 'nearMiss',
    topic,
    split: 'tuning',
    said,
    ranked,
  };
}

test('top1 counts what was said, and a baseline answers only above its threshold', () => {
  const offTopic = Array.from({ length: 10 }, (_, at) => trial(undefined, undefined, at / 10));
  const trials = [...offTopic, trial('Pets', undefined, 0.85), trial('Pets', 'Bar', 0.8)];
  const rows = accuracyRows(trials, trials);
  expect(figuresOf(rows)).toMatchObject({ top1: 0, abstain: 1, wrongTopic: 0.5, rankedFirst: 1 });
  expect(figuresOf(rows, 1)).toMatchObject({ top1: 0.5, abstain: 0.9, wrongTopic: 0 });
});

test.for(DOMAINS)('half of the %s questions are held out, and none is a sample', async (domain) => {
  const { topics, questions } = await readQuestionSet(domain);
  const samples = new Set(topics.flatMap(({ sampleQuestions }) => sampleQuestions));
  expect(topics).toHaveLength(40);
  expect(questions.filter(({ text }) => samples.has(text))).toEqual([]);
  expect(questions.filter(({ split }) => split === 'heldout')).toHaveLength(questions.length / 2);
});
