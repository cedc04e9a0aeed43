import type { Question } from '@tutti/conversation';
import type { Inquiry } from './inquiry.ts';
import { keywords, plain } from './language/words.ts';
import { lastReply, ownReplies } from './own-replies.ts';
import { askerName, whatIsRemembered } from './recall/about-asker.ts';
import { isPresent, whoIsHere, whoJoined, whoLeft } from './recall/presence.ts';
import { TOPIC_SCORE } from './topics/topic-index.ts';

/** "Opening hours" asks something, although it is no question. */
const MAX_HEADING_WORDS = 3;
/** So does "My card was declined", unlike a story or a fact about something else. */
const STATES_A_NEED = /\b(?:(?:i|we)(?! was| were)|me|my|us|our|please)\b/;
/** The reason for not knowing is given again after this many replies without it. */
const REPLIES_BETWEEN_REASONS = 6;
const NOTED = 'Noted.';

/** An answer from the topics or the call, with no language model. */
export async function lookUp(inquiry: Inquiry): Promise<string | undefined> {
  const { question, intent, search, memory } = inquiry;
  const aboutCall = await fromCall(inquiry);
  if (aboutCall) return aboutCall;

  const [best] = await search.matches();
  if (best && best.score >= TOPIC_SCORE.sure) return search.use(best.topic);
  const likely = (): string | undefined =>
    best && best.score >= TOPIC_SCORE.likely ? search.use(best.topic) : undefined;
  if (intent.kind === 'statement') {
    const said = plain(question.text);
    const asks = said.split(' ').length <= MAX_HEADING_WORDS || STATES_A_NEED.test(said);
    return asks ? likely() : undefined;
  }
  return (await memory.fact(memory.recent())) ?? likely() ?? memory.fact(await memory.all());
}

async function fromCall(inquiry: Inquiry): Promise<string | undefined> {
  const { intent, question, memory } = inquiry;
  switch (intent.kind) {
    case 'repeat':
      return lastReply(question) ?? "I haven't said anything yet.";
    case 'present':
      return whoIsHere(question);
    case 'isPresent':
      return isPresent(intent.name, question);
    case 'joined':
      return whoJoined(question);
    case 'left':
      return whoLeft(question);
    case 'askerName':
      return askerName(inquiry);
    case 'remembered':
      return whatIsRemembered(inquiry);
    case 'agentName':
      return `I'm ${question.agent.name}.`;
    case 'missed':
      return memory.missed();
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

/** What to say when nothing was found and no language model is set up. '' is silence. */
export function withoutAnswer({ intent, question }: Inquiry): string {
  if (intent.kind === 'statement') return acknowledge(question);
  const recent = ownReplies(question).slice(-REPLIES_BETWEEN_REASONS);
  if (recent.some((reply) => /no language model/i.test(reply))) return "I don't know that one.";
  return "I don't know. No language model is set up, so I can only answer from my topics and this call.";
}

/** Only the first of a run of statements, since someone who is dictating wants no chorus. */
function acknowledge(question: Question): string {
  const repeated = plain(lastReply(question) ?? '') === plain(NOTED);
  return repeated || keywords(question.text).size === 0 ? '' : NOTED;
}
