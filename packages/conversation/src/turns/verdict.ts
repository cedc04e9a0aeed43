import type { Utterance } from '../hearing/utterance.ts';
import { endingOf, type Ending } from '../language/completeness.ts';
import { isBackchannel, isObjection, isStop, repeats, substanceOf } from '../language/reactions.ts';
import { wordsOf } from '../language/words.ts';
import type { Agent } from '../messages.ts';
import type { Reply } from '../speaking/reply.ts';
import type { Address } from './addressing.ts';

/** What an utterance is, going by its words so far. */
export type Verdict =
  /** No words, or the agent's own. */
  | { kind: 'noise' }
  | { kind: 'backchannel'; mayGoOn: boolean }
  | { kind: 'stop'; address: Address }
  | { kind: 'speech'; address: Address; ending: Ending; substance: number };

export interface Circumstances {
  address: Address;
  /** What the agents were saying as the utterance began. */
  ownWords: string;
  /** Whether a reply is under way or waiting. */
  replying: boolean;
  /** The reply to what the same person said just before, if this may be the rest of that. */
  continues: { reply: Reply; agent: Agent } | undefined;
}

/** A hum or a cough is often transcribed as a word or two. So short a sound is taken for one. */
const MURMUR = { maxWords: 2, maxVoicedMs: 600 };

export function judge(utterance: Utterance, circumstances: Circumstances): Verdict {
  const { address, ownWords, replying, continues } = circumstances;
  const { text } = utterance;
  const wordCount = wordsOf(text).length;
  if (wordCount === 0 || utterance.isEcho || repeats(text, ownWords)) return { kind: 'noise' };
  if (isStop(address.text) && (replying || address.named || /stop/i.test(text)))
    return { kind: 'stop', address };

  const short = wordCount <= MURMUR.maxWords && utterance.voicedMs <= MURMUR.maxVoicedMs;
  // A transcriber that was told the names in the room hears them in a hum.
  if (replying && short && !address.text) return { kind: 'backchannel', mayGoOn: true };
  if (
    replying &&
    !address.named &&
    (isBackchannel(text) || (short && !continues && !isObjection(text)))
  ) {
    return { kind: 'backchannel', mayGoOn: false };
  }

  const speech = {
    kind: 'speech',
    ending: endingAt(utterance, address),
    substance: substanceOf(text),
  } as const;
  if (continues && (address.named?.id ?? continues.agent.id) === continues.agent.id) {
    const whole = `${continues.reply.question.text} ${address.text}`.trim();
    return { ...speech, address: { ...address, agent: continues.agent, text: whole } };
  }
  return { ...speech, address };
}

/** "What is the policy" may yet become "…on refunds". Only the voice, or a closing name, can tell. */
function endingAt(utterance: Utterance, { text, endsWithName }: Address): Ending {
  const ending = endingOf(text);
  return ending === 'question' && !endsWithName && !utterance.cadence.softened
    ? 'statement'
    : ending;
}
