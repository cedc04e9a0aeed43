import type { Question } from '@tutti/conversation';
import { label } from './lines.ts';

const THINK_START = '<think>';
const THINK_END = '</think>';
/** Just after a line or a sentence: the places where another speaker's line could begin. */
const BOUNDARY = /\n|[.?!…]["”]?(?=\s)/;
const ENDS_SENTENCE = /[.?!…]["”]?$/;

/**
 * The agent's own words in a model's stream: with no reasoning and no label, and ending where the
 * model goes on to write the rest of the conversation. Text is held only while it may be a label.
 */
export async function* ownWords(
  stream: AsyncIterable<string>,
  question: Question,
): AsyncGenerator<string> {
  const own = `${label(question.agent).toLowerCase()}:`;
  const asker = `${label(question.asker).toLowerCase()}:`;
  const others = otherLabels(question);
  const openings = [THINK_START, own, `**${own}**`, 'assistant:'];
  let pending = '';
  let place: 'opening' | 'thinking' | 'boundary' | 'sentence' = 'opening';

  for await (const piece of stream) {
    pending += piece;
    while (pending) {
      if (place === 'thinking') {
        const end = pending.indexOf(THINK_END);
        if (end < 0) break;
        pending = pending.slice(end + THINK_END.length);
        place = 'opening';
      } else if (place === 'sentence') {
        const boundary = BOUNDARY.exec(pending);
        const length: number = boundary ? boundary.index + boundary[0].length : pending.length;
        const text = pending.slice(0, length);
        pending = pending.slice(length);
        if (boundary || ENDS_SENTENCE.test(text)) place = 'boundary';
        yield text;
      } else {
        const ahead = pending.trimStart().toLowerCase();
        const opening = openings.find((start) => ahead.startsWith(start));
        if (opening) {
          pending = pending.trimStart().slice(opening.length);
          if (opening === THINK_START) place = 'thinking';
          else if (place === 'boundary') return;
          continue;
        }
        if (place === 'opening' && ahead.startsWith(asker)) {
          // With no quote after it, this is the model addressing the asker.
          const rest = ahead.slice(asker.length).trimStart();
          if (!rest) break;
          if (!rest.startsWith('"')) pending = pending.replace(':', ',');
          else return;
          continue;
        }
        if (others.some((start) => ahead.startsWith(start))) return;
        if ([...openings, ...others].some((start) => start.startsWith(ahead))) break;
        if (place === 'opening') pending = pending.trimStart();
        place = 'sentence';
      }
    }
  }
  if (place !== 'thinking' && pending.trim()) yield pending;
}

function otherLabels({ agent, asker, people, otherAgents, history }: Question): string[] {
  const speakers = [
    asker,
    ...history.map(({ who }) => who),
    ...otherAgents,
    ...people.slice(0, 20),
  ];
  const names = new Set(
    speakers.filter(({ id }) => id !== agent.id).map((person) => label(person).toLowerCase()),
  );
  const labels = [...names].flatMap((name) => [
    `${name}:`,
    `${name} (typed)`,
    `${name} (another ai)`,
  ]);
  return ['[', 'user:', ...labels];
}
