import { readFile } from 'node:fs/promises';
import { topicInput, type TopicInput } from '@tutti/protocol';

export const DOMAINS = ['hotel', 'bank'] as const;
export type Split = 'tuning' | 'heldout';

export interface LabelledQuestion {
  text: string;
  kind: 'paraphrase' | 'unrelated' | 'nearMiss';
  /** The name of the topic that answers it. An off-topic question has none. */
  topic: string | undefined;
  split: Split;
}

export interface QuestionSet {
  topics: TopicInput[];
  questions: LabelledQuestion[];
}

const OFF_TOPIC = new Map<string, LabelledQuestion['kind']>([
  ['Off topic: unrelated', 'unrelated'],
  ['Off topic: near misses', 'nearMiss'],
]);

/**
 * One agent's topics, and model-labelled questions for it. In the file, `#` names a topic, `S` has
 * its samples, `C` its content and `Q` the questions, which the agent is never shown.
 */
export async function readQuestionSet(domain: (typeof DOMAINS)[number]): Promise<QuestionSet> {
  const file = await readFile(new URL(`sets/${domain}.txt`, import.meta.url), 'utf8');
  const set: QuestionSet = { topics: [], questions: [] };
  for (const [blockAt, block] of file.split(/^# /m).slice(1).entries()) {
    const [name = '', ...lines] = block.split('\n');
    const line = (mark: string): string => lines.find((text) => text[0] === mark)?.slice(2) ?? '';
    const kind = OFF_TOPIC.get(name) ?? 'paraphrase';
    const topic = kind === 'paraphrase' ? name : undefined;
    if (topic) {
      const sampleQuestions = line('S').split(' | ');
      set.topics.push(topicInput.parse({ name, sampleQuestions, content: line('C') }));
    }
    for (const [at, text] of line('Q').split(' | ').entries()) {
      // Like a chessboard, so that neither part gets the questions that came to mind first.
      const split = (blockAt + at) % 2 === 0 ? 'tuning' : 'heldout';
      set.questions.push({ text, kind, topic, split });
    }
  }
  return set;
}
