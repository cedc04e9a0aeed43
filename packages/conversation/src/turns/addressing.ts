import type { Person } from '../history.ts';
import {
  hasQuestionMark,
  isQuestionShaped,
  isRequest,
  withoutOpeners,
} from '../language/grammar.ts';
import { isBackchannel, isHesitation } from '../language/reactions.ts';
import { findVocatives, withoutVocative } from '../language/vocatives.ts';
import { plain, sentencesOf, wordsOf } from '../language/words.ts';
import type { Agent } from '../messages.ts';

export interface Address {
  /** The agent that should answer, if any should. */
  agent: Agent | undefined;
  /** The words without the name that addressed them. */
  text: string;
  /** Whom they named, whether an agent or a person. */
  named: Person | undefined;
  endsWithName: boolean;
}

export interface Company {
  people: readonly Person[];
  agents: readonly Agent[];
}

/** How long after a reply its asker can go on without the name. */
const FOLLOW_UP_MS = 10_000;
/** How long after a question to nobody a name alone still says whom it was for. */
const AFTERTHOUGHT_MS = 3000;
/** How long after pressing the button a person may take to begin. */
const ASK_MS = 10_000;

/** A question to the room, or about what the group should do, is not for the agent. */
const TO_THE_ROOM =
  /\b(?:any(?:one|body)|every(?:one|body)|guys|folks|y'all|you (?:all|two|both)|(?:all|any|either|both|rest) of you|team[,?]|(?:shall|should) we|can we (?:move|go|get|start|wrap|talk)|let's|let me)/i;
/** Visitors confer in front of a character. "Has anyone seen the key?" may still be meant for it. */
const ASIDE =
  /\b(?:guys|folks|y'all|you (?:all|two|both)|(?:all|any|either|both|rest) of you|shall we|let's|we (?:ask|tell|give|show) (?:him|her))\b/i;
/** Other orders, such as "send me the link", are as likely to be for a colleague. */
const ASKS_FOR_MORE =
  /^(?:tell|explain|repeat|say|give|show|remind|list|describe|continue|go on|summari[sz]e|recap|spell|read)\b/;
/** Those who are talking to the agent call it "you". */
const ABOUT_THE_AGENT = /\b(?:she|her|he|him)\b/i;
/** Transcribers capitalise a name, even one that is not in the room or that they misheard. */
const STRANGER =
  /(?:^|[.?!] )(?:(?:And|So|Okay|Hey),? )?(\p{Lu}\p{Ll}+), |, (\p{Lu}\p{Ll}+)[.?!]?$/u;
const NOT_NAMES =
  /^(?:and|so|okay|ok|hey|well|right|alright|yes|yeah|no|oh|um|uh|hmm|thanks|sorry|please|also|actually|anyway|great|good|cool|nice|now|then|wait|but|sure|interesting|perfect|fine)$/i;

export function answersTo({ controls }: Agent, personId: string): boolean {
  return !controls.ignoredIds.includes(personId) && (controls.focusId ?? personId) === personId;
}

export function maySpeak({ controls: { silenced, mode } }: Agent): boolean {
  return !silenced && mode !== 'scribe';
}

export function mayAnswerAloud(agent: Agent, personId: string): boolean {
  // A character does not answer its own actor.
  return (
    maySpeak(agent) && answersTo(agent, personId) && !agent.character?.actorIds.includes(personId)
  );
}

/** Decides whether something was said to an agent, and to which. When unsure, it was not. */
export class Addressing {
  /** By person: the agent that they were last talking with. */
  readonly #exchanges = new Map<string, { agentId: string; untilMs: number; invited: boolean }>();
  /** By person: the agent whose button they pressed. */
  readonly #asks = new Map<string, { agentId: string; untilMs: number }>();
  /** The room's last turn, if it was a question that named nobody and got no answer. */
  #open: { personId: string; text: string; untilMs: number } | undefined;
  #lastAgentId: string | undefined;

  pressedAsk(personId: string, agentId: string, nowMs: number): void {
    this.#asks.set(personId, { agentId, untilMs: nowMs + ASK_MS });
  }

  /** An agent is answering someone. `spoken` is what it has said so far. */
  replied(agentId: string, personId: string, spoken: string, nowMs: number): void {
    this.#lastAgentId = agentId;
    this.#exchanges.set(personId, {
      agentId,
      untilMs: nowMs + FOLLOW_UP_MS,
      invited: spoken.endsWith('?'),
    });
  }

  /** Someone has had a turn. Unless it was only a murmur, the floor has moved on from the others. */
  tookTurn(personId: string, { agent, text, named }: Address, endMs: number): void {
    if (agent) this.#asks.delete(personId);
    if (isBackchannel(text) && !named) return;
    const isOpen = !agent && !named && isRequest(sentencesOf(text).at(-1) ?? []);
    this.#open = isOpen ? { personId, text, untilMs: endMs + AFTERTHOUGHT_MS } : undefined;
    for (const id of this.#exchanges.keys()) {
      if (id !== personId || (named && !agent)) this.#exchanges.delete(id);
    }
  }

  forget(personId: string): void {
    this.#exchanges.delete(personId);
    this.#asks.delete(personId);
  }

  /** It changes nothing, so it can be asked about words that may yet go on. */
  resolve(
    said: { speakerId: string; text: string; startMs: number; typed: boolean },
    company: Company,
  ): Address {
    const { speakerId, startMs } = said;
    const others = company.people.filter(({ id }) => id !== speakerId);
    const vocatives = findVocatives(said.text, [...others, ...company.agents]);
    // The last name counts ("Thanks, Nova. Ben, your turn."), but a courtesy yields to any other.
    const vocative = vocatives.findLast(({ courtesy }) => !courtesy) ?? vocatives.at(-1);
    const named = vocative?.person;
    const open =
      this.#open?.personId === speakerId && startMs <= this.#open.untilMs ? this.#open.text : '';
    const text = vocative ? withoutVocative(said.text, vocative) || open : said.text;
    const rest = vocative ? said.text.slice(vocative.end).replace(/^[^\p{L}\p{N}]+/u, '') : text;
    const to = (agent: Agent | undefined): Address => ({ agent, text, named, endsWithName: !rest });

    const willing = company.agents.filter(
      (agent) =>
        mayAnswerAloud(agent, speakerId) && startMs >= (agent.character?.sinceMs ?? -Infinity),
    );
    const ask = this.#asks.get(speakerId);
    const asked = ask && startMs <= ask.untilMs && willing.find(({ id }) => id === ask.agentId);
    if (asked && !isHesitation(said.text)) return to(asked);

    const listening = willing.filter(
      ({ controls }) => said.typed || controls.mode !== 'push-to-ask',
    );
    const isAside = others.length > 0 && ASIDE.test(text);
    const eager = listening.filter(
      ({ controls: { mode }, character }) =>
        (mode === 'always' && !(character && isAside)) || (mode === 'auto' && others.length === 0),
    );
    // After "Thanks, Nova." the rest may be for anyone, and is judged as if it had no name.
    const dismissed = vocative?.courtesy === 'thanks' && rest !== '';
    if (named && !dismissed) return to(listening.find(({ id }) => id === named.id));
    if (isHesitation(text)) return to(undefined);

    const exchange = this.#exchanges.get(speakerId);
    const partner =
      exchange &&
      startMs <= exchange.untilMs &&
      listening.find(({ id }) => id === exchange.agentId);
    const turnedAway = named && partner && named.id !== partner.id;
    const overheard = partner && partner.character && isAside;
    if (partner && !turnedAway && !overheard && isFollowUp(rest, exchange.invited))
      return to(partner);
    return to(eager.find(({ id }) => id === this.#lastAgentId) ?? eager[0]);
  }
}

function isFollowUp(text: string, invited: boolean): boolean {
  const stranger = STRANGER.exec(text);
  if (stranger && !NOT_NAMES.test(stranger[1] ?? stranger[2] ?? '')) return false;
  if (TO_THE_ROOM.test(text) || ABOUT_THE_AGENT.test(text)) return false;
  if (invited) return wordsOf(text).length > 0;
  const last = sentencesOf(text).at(-1) ?? [];
  const asks =
    hasQuestionMark(last) ||
    isQuestionShaped(last) ||
    ASKS_FOR_MORE.test(plain(withoutOpeners(last)));
  return asks && !isBackchannel(text);
}
