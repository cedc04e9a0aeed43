import type { Part } from '@tutti/rooms';
import type { Inquiry } from '../inquiry.ts';
import { keywords, listNames, plain } from '../language/words.ts';
import { ownReplies } from '../own-replies.ts';
import { askerName, whatIsRemembered } from '../recall/about-asker.ts';
import { smallTalk } from '../small-talk.ts';
import { TOPIC_SCORE } from '../topics/topic-index.ts';
import { isStock, stockLines } from './stock-lines.ts';
import { itemFact, visitFact } from './visit-facts.ts';

const MAX_LISTED_PEOPLE = 8;
const RESUME =
  /(?:^| )(?:where were we|(?:what were you|you were) (?:saying|telling us)|(?:go|carry) on|continue)(?: please)?$/;

/** What a character says with no language model. '' is silence. */
export async function lineFromTopics(inquiry: Inquiry, part: Part): Promise<string> {
  const { question, intent, topics, search, memory } = inquiry;
  const exact = intent.kind === 'summons' ? undefined : topics.exact(question.text);
  if (exact && !isStock(exact)) return search.use(exact);
  const known = courtesy(inquiry) ?? visitFact(question, part) ?? (await fromScene(inquiry));
  if (known !== undefined) return known;

  const matches = await search.matches();
  const best = matches.find(({ topic }) => !isStock(topic));
  if (best && best.score >= TOPIC_SCORE.likely) return search.use(best.topic);
  const item = itemFact(question.text, part);
  if (item) return item;
  if (intent.kind !== 'statement') return (await memory.fact(memory.recent())) ?? stumped(inquiry);
  // In a group, a remark that touches nothing it knows was most likely for the others.
  return question.people.length > 1 || keywords(question.text).size === 0 ? '' : stumped(inquiry);
}

function courtesy({ intent, question }: Inquiry): string | undefined {
  const { name } = question.asker;
  if (intent.kind === 'howAreYou') return `Well enough, ${name}. Kind of you to ask.`;
  if (intent.kind === 'soundCheck') return `I hear you, ${name}.`;
  return smallTalk(intent, question);
}

/** An answer from what has happened during this visit. */
async function fromScene(inquiry: Inquiry): Promise<string | undefined> {
  const { intent, question, memory } = inquiry;
  if (RESUME.test(plain(question.text))) {
    const last = lastLine(inquiry);
    return last && `As I was saying: ${last}`;
  }
  switch (intent.kind) {
    case 'repeat':
      return lastLine(inquiry);
    case 'agentName':
      return `I'm ${question.agent.name}.`;
    case 'askerName':
      return askerName(inquiry);
    case 'remembered':
      return whatIsRemembered(inquiry);
    case 'present': {
      const names = question.people.map(({ name }) => name);
      return `I see ${listNames(names, MAX_LISTED_PEOPLE)}.`;
    }
    case 'missed':
    case 'summary':
      return memory.summary();
    case 'quote':
      return memory.quote(intent.name, intent.subject);
    case 'whoSaid':
      return memory.quote('anyone', intent.subject);
    default:
      return undefined;
  }
}

/** The last thing of substance that the character said, in its own voice or its actor's. */
function lastLine({ question, topics }: Inquiry): string | undefined {
  const fillers = stockLines(topics, 'steppingIn');
  return ownReplies(question)
    .findLast((reply) => !fillers.some((filler) => filler.startsWith(reply)))
    ?.replace(/^As I was saying: /, '');
}

/** It takes its lines in turn, so that two misses in a row do not sound alike. */
function stumped({ question, topics }: Inquiry): string {
  const lines = stockLines(topics, 'stumped');
  const used = ownReplies(question).filter((reply) => lines.includes(reply)).length;
  return lines[used % lines.length] ?? '';
}
