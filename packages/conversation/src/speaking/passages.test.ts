import { expect, test } from 'vitest';
import { Conversation } from '../conversation.ts';
import type { ConversationEvent, Effect } from '../messages.ts';
import { Simulation } from '../testing/simulation.ts';

const TEXT = 'One two three four five six seven eight nine ten.';

/** Ada has asked, and the reply is to be streamed. */
function asked() {
  const { people, agents } = new Simulation();
  const conversation = new Conversation({ idPrefix: 'id' });
  const send = (atMs: number, event: ConversationEvent) => conversation.handle(event, atMs).effects;
  send(0, { type: 'roster', people, agents });
  send(0, { type: 'typed', speakerId: 'Ada', text: 'Nova, count.', toAgentId: null });
  const replyId = 'id-0';
  return {
    send,
    replyId,
    stream: (atMs: number, durationMs: number, ended = false) =>
      send(atMs, { type: 'streamed', replyId, passage: 0, text: TEXT, durationMs, ended }),
    played: (atMs: number) => send(atMs, { type: 'played', replyId, clause: 0 }),
  };
}

const plays = (effects: Effect[]) =>
  effects.flatMap((effect) => (effect.type === 'play' ? [effect.fromMs] : []));

test('a passage plays as it comes, and goes on from where it ran out', () => {
  const { send, replyId, stream, played } = asked();
  expect(plays(stream(100, 200))).toEqual([0]);
  expect(plays(stream(200, 1000))).toEqual([]);
  expect(plays(played(300))).toEqual([200]);
  expect(plays(played(1100))).toEqual([]);
  expect(plays(stream(1500, 3000))).toEqual([1000]);
  played(3500);
  stream(3600, 3000, true);
  expect(send(3600, { type: 'writing-ended', replyId })).toMatchObject([
    { caption: { text: TEXT, final: true } },
    { type: 'discard' },
    { state: 'listening' },
  ]);
});

test('a passage pauses for a backchannel, and backs up a little', () => {
  const { send, stream } = asked();
  stream(0, 3000);
  const effects = Array.from({ length: 40 }, (_, n) => {
    const atMs = 2000 + 32 * n;
    const [speechChance, levelDbov] = n < 8 ? [0.95, -20] : [0, -70];
    const heard = send(atMs, { type: 'frame', speakerId: 'Ben', atMs, speechChance, levelDbov });
    return heard.flatMap((effect) =>
      effect.type === 'transcribe'
        ? send(atMs, { type: 'transcribed', takeId: effect.takeId, text: 'Yeah.' })
        : [effect],
    );
  }).flat();
  expect(effects).toContainEqual({ type: 'halt', agentId: 'Nova' });
  expect(plays(effects)).toEqual([2032 - 400]);
});
