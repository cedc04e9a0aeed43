import type { AgentControls, Caption } from '@tutti/protocol';
import { Conversation } from '../conversation.ts';
import type { Question } from '../history.ts';
import {
  FRAME_MS,
  type Agent,
  type Attendant,
  type ConversationEvent,
  type Effect,
} from '../messages.ts';

// A room on a simulated clock, with stand-ins for the models that take a fixed time.

export const WORD_MS = 8 * FRAME_MS;
const LETTER_MS = 60;
const PACKET_MS = 20;
const VOICE_DBOV = -22;

export interface SayOptions {
  afterMs?: number;
  levelDbov?: number;
  /** The packets stop with the last word, and no silence follows. */
  abrupt?: boolean;
}

type Of<Type extends Effect['type']> = Extract<Effect, { type: Type }> & { atMs: number };

export class Simulation {
  nowMs = 1000;
  deadlineMs: number | undefined;
  delays = { sttMs: 120, writeMs: 30, ttsMs: 60, toolMs: 1000 };
  /** The writer's text. Undefined hangs. */
  answer: (question: Question) => string | undefined = ({ asker }) =>
    `${asker.name}, here is a long answer. It goes on for a good while, so that there is time to cut in.`;
  usesTool = false;
  /** What the transcriber makes of a sound that has no words. */
  misheard = '';
  failing = { stt: false, tts: false };
  /** Someone whose microphone picks up the agent. */
  echo: { speakerId: string; delayMs: number; lossDb: number } | undefined;
  readonly effects: (Effect & { atMs: number })[] = [];
  readonly toolCalls: string[] = [];
  people: Attendant[];
  agents: Agent[];
  readonly #conversation = new Conversation({ idPrefix: 'id' });
  #agenda: { atMs: number; run: () => void }[] = [];
  readonly #words: { speakerId: string; text: string; atMs: number }[] = [];
  /** By speaker, then by frame number. Undefined is a silent frame. */
  readonly #sounds = new Map<string, Map<number, number | undefined>>();
  readonly #playing = new Map<string, object>();
  readonly #durations = new Map<string, number>();
  readonly #afterTool = new Map<string, () => void>();

  constructor(people = ['Ada', 'Ben'], agents = ['Nova']) {
    const controls: AgentControls = {
      mode: 'auto',
      pace: 'balanced',
      silenced: false,
      focusId: null,
      ignoredIds: [],
    };
    this.people = people.map((name) => ({ id: name, name, muted: false }));
    this.agents = agents.map((name) => ({ id: name, name, controls }));
    this.#sendRoster();
  }

  join(name: string): void {
    this.people = [
      ...this.people.filter(({ id }) => id !== name),
      { id: name, name, muted: false },
    ];
    this.#sendRoster();
  }

  leave(name: string): void {
    this.people = this.people.filter(({ id }) => id !== name);
    this.agents = this.agents.filter(({ id }) => id !== name);
    this.#sendRoster();
  }

  control(change: Partial<AgentControls>): void {
    this.agents = this.agents.map((agent) => ({
      ...agent,
      controls: { ...agent.controls, ...change },
    }));
    this.#sendRoster();
  }

  /** Changes what the agents are, as when one is given a part or another takes its seat. */
  recast(change: Partial<Agent>): void {
    this.agents = this.agents.map((agent) => ({ ...agent, ...change }));
    this.#sendRoster();
  }

  /** `[600]` in a line is a pause of 600 ms, and `*` a sound that is no word. Gives when it ends. */
  say(
    speakerId: string,
    line: string,
    { afterMs = 0, levelDbov = VOICE_DBOV, abrupt = false }: SayOptions = {},
  ): number {
    let frame = Math.ceil((this.nowMs + afterMs) / FRAME_MS);
    const tokens = line.split(' ');
    for (const [at, token] of tokens.entries()) {
      const pauseMs = Number(/^\[(\d+)]$/.exec(token)?.[1] ?? 0);
      if (!pauseMs && token !== '*')
        this.#words.push({ speakerId, text: token, atMs: frame * FRAME_MS + WORD_MS / 2 });
      // A voice softens on the last word of a line.
      const softeningDb = at === tokens.length - 1 ? 5 : 0;
      for (let n = 0; n < Math.round((pauseMs || WORD_MS) / FRAME_MS); n++) {
        this.#sound(speakerId, ++frame, pauseMs ? undefined : levelDbov - (n % 3) - softeningDb);
      }
    }
    if (!abrupt) for (let n = 1; n <= 8; n++) this.#sound(speakerId, frame + n, undefined);
    return frame * FRAME_MS;
  }

  /** Says a line, and runs until `thenMs` after its end. */
  talk(speakerId: string, line: string, thenMs: number, options?: SayOptions): number {
    const endMs = this.say(speakerId, line, options);
    this.run(endMs + thenMs - this.nowMs);
    return endMs;
  }

  run(forMs: number): void {
    const untilMs = this.nowMs + forMs;
    for (;;) {
      const [next] = this.#agenda;
      const atMs = Math.min(next?.atMs ?? Infinity, this.deadlineMs ?? Infinity);
      if (atMs > untilMs) break;
      this.nowMs = Math.max(this.nowMs, atMs);
      if (next?.atMs === atMs) this.#agenda.shift()?.run();
      else this.send({ type: 'tick' });
    }
    this.nowMs = untilMs;
  }

  send(event: ConversationEvent): void {
    const { effects, deadlineMs } = this.#conversation.handle(event, this.nowMs);
    if (deadlineMs !== undefined && deadlineMs <= this.nowMs)
      throw new Error('A deadline is not in the future.');
    this.deadlineMs = deadlineMs;
    for (const effect of effects) {
      this.effects.push({ ...effect, atMs: this.nowMs });
      this.#perform(effect);
    }
  }

  all<Type extends Effect['type']>(type: Type): Of<Type>[] {
    return this.effects.filter((effect): effect is Of<Type> => effect.type === type);
  }

  /** The questions whose replies were heard, in order. */
  get answered(): Question[] {
    const written = new Map(this.all('write').map(({ replyId, question }) => [replyId, question]));
    return this.all('turn').flatMap(({ id }) => written.get(id) ?? []);
  }

  get finalCaptions(): Caption[] {
    return this.all('caption').flatMap(({ caption }) =>
      caption.final && caption.text ? [caption] : [],
    );
  }

  /** Such as `Ada: Hello.` */
  get transcript(): string[] {
    return this.finalCaptions
      .toSorted((a, b) => a.startMs - b.startMs)
      .map(({ speaker, text }) => `${speaker}: ${text}`);
  }

  #sendRoster(): void {
    this.send({ type: 'roster', people: this.people, agents: this.agents });
  }

  #after(delayMs: number, action: ConversationEvent | (() => void)): void {
    const atMs = this.nowMs + delayMs;
    const run = typeof action === 'function' ? action : (): void => this.send(action);
    this.#agenda.splice(this.#agenda.findLastIndex((item) => item.atMs <= atMs) + 1, 0, {
      atMs,
      run,
    });
  }

  /** Sounds that fall in the same frame are mixed, by keeping the louder. */
  #sound(speakerId: string, frame: number, levelDbov: number | undefined): void {
    const sounds = this.#sounds.get(speakerId) ?? new Map<number, number | undefined>();
    this.#sounds.set(speakerId, sounds);
    const scheduled = sounds.has(frame);
    const other = sounds.get(frame);
    sounds.set(frame, other === undefined ? levelDbov : Math.max(other, levelDbov ?? other));
    if (scheduled) return;
    this.#after(frame * FRAME_MS - this.nowMs, () => {
      const level = sounds.get(frame);
      sounds.delete(frame);
      const speechChance = level === undefined ? 0.02 : 0.95;
      this.send({
        type: 'frame',
        speakerId,
        atMs: frame * FRAME_MS,
        speechChance,
        levelDbov: level ?? -70,
      });
    });
  }

  #perform(effect: Effect): void {
    const { sttMs, ttsMs, toolMs } = this.delays;
    if (effect.type === 'transcribe') {
      const { takeId, speakerId, fromMs, toMs } = effect;
      const words = this.#words.filter(
        (word) => word.speakerId === speakerId && word.atMs > fromMs && word.atMs <= toMs,
      );
      const text = this.failing.stt
        ? undefined
        : words.map((word) => word.text).join(' ') || this.misheard;
      this.#after(sttMs, { type: 'transcribed', takeId, text });
    } else if (effect.type === 'write') {
      this.#write(effect.replyId, effect.question);
    } else if (effect.type === 'synthesize') {
      const { replyId, clause, text } = effect;
      this.#durations.set(`${replyId}/${clause}`, text.length * LETTER_MS);
      this.#after(ttsMs, {
        type: 'synthesized',
        replyId,
        clause,
        durationMs: this.failing.tts ? undefined : text.length * LETTER_MS,
      });
    } else if (effect.type === 'play') {
      if (this.#playing.size > 0) throw new Error('Two replies are playing at once.');
      this.#playing.set(effect.agentId, effect);
      this.#after(0, () => this.#playPacket(effect, effect.fromMs));
    } else if (effect.type === 'halt') {
      this.#playing.delete(effect.agentId);
    } else if (effect.type === 'run-tool') {
      this.#after(toolMs, { type: 'tool-finished', callId: effect.callId });
    } else if (effect.type === 'tool-result') {
      this.#afterTool.get(effect.callId)?.();
    }
  }

  #write(replyId: string, question: Question): void {
    const text = this.answer(question);
    const write = (): void => {
      if (text === undefined) return;
      this.#after(this.delays.writeMs, { type: 'written', replyId, text });
      this.#after(this.delays.writeMs, { type: 'writing-ended', replyId });
    };
    if (!this.usesTool) return write();
    const callId = `tool-${this.toolCalls.length}`;
    this.toolCalls.push(callId);
    this.#afterTool.set(callId, write);
    this.#after(1, { type: 'tool-requested', replyId, callId });
  }

  #playPacket(play: Extract<Effect, { type: 'play' }>, atMs: number): void {
    const { agentId, replyId, clause } = play;
    if (this.#playing.get(agentId) !== play) return;
    if (atMs >= (this.#durations.get(`${replyId}/${clause}`) ?? 0)) {
      this.#playing.delete(agentId);
      return this.send({ type: 'played', replyId, clause });
    }
    // Two rhythms that never line up, as syllables and words do not.
    const levelDbov = -28 + 7 * Math.sin(atMs / 37) + 5 * Math.sin(atMs / 101 + clause);
    if (this.echo) {
      const { speakerId, delayMs, lossDb } = this.echo;
      const frame = Math.ceil((this.nowMs + delayMs) / FRAME_MS);
      this.#sound(speakerId, frame, levelDbov - lossDb);
    }
    this.#after(PACKET_MS, () => this.#playPacket(play, atMs + PACKET_MS));
    this.send({ type: 'voiced', atMs: this.nowMs, levelDbov });
  }
}
