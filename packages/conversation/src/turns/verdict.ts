import type { Utterance } from '../hearing/utterance.ts';
import { endingOf, type Ending } from '../language/completeness.ts';
import { isBackchannel, isObjection, isStop, repeats } from '../language/reactions.ts';
import { wordsOf } from '../language/words.ts';
import type { Agent } from '../messages.ts';
import type { Reply } from '../speaking/reply.ts';
import type { Address } from './addressing.ts';

/** What an utterance is, going by its words so far. */
export type Verdict =
  /** No words, or the agent's own. */
  | { kind: 'noise' }
  | { kind: 'backchannel' }
  | { kind: 'stop'; address: Address }
  | { kind: 'speech'; address: Address; ending: Ending };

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
  if (wordCount === 0 || repeats(text, ownWords)) return { kind: 'noise' };
  if (isStop(address.text) && (replying || address.named || /stop/i.test(text)))
    return { kind: 'stop', address };
  if (replying && !address.named) {
    const short = wordCount <= MURMUR.maxWords && utterance.voicedMs <= MURMUR.maxVoicedMs;
    if (isBackchannel(text) || (short && !continues && !isObjection(text)))
      return { kind: 'backchannel' };
  }

  if (continues && (address.named?.id ?? continues.agent.id) === continues.agent.id) {
    const whole = `${continues.reply.question.text} ${address.text}`.trim();
    const ending = endingOf(address.text);
    return { kind: 'speech', address: { ...address, agent: continues.agent, text: whole }, ending };
  }
  return { kind: 'speech', address, ending: endingOf(address.text) };
}
