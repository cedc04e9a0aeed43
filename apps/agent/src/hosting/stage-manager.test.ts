import type { AgentStatus } from '@tutti/protocol';
import type { LiveSeat, Part } from '@tutti/rooms';
import { expect, test } from 'vitest';
import { partOf } from '../answering/testing/parts.ts';
import { StageManager } from './stage-manager.ts';

const CALL_STARTED_AT_MS = 1_000_000;
const greeting = { kind: 'greeting', text: 'Mind the step.' };
const steppingIn = { kind: 'stepping-in' };

function seat(standing: Part['standing'], changes: Partial<LiveSeat> = {}): LiveSeat {
  return {
    agentId: 'keeper',
    participantId: 'visit-1',
    name: 'Odile',
    controls: { mode: 'always', pace: 'balanced', silenced: false, focusId: null, ignoredIds: [] },
    status: { state: 'joining' },
    part: partOf({ standing, sinceMs: CALL_STARTED_AT_MS + 5000 }),
    ...changes,
  };
}

function stageAfter(...speakers: [id: string, atMs: number][]): StageManager {
  const stage = new StageManager(CALL_STARTED_AT_MS);
  stage.saw('actor', 'actor');
  for (const [id, atMs] of speakers) stage.heard(id, atMs);
  return stage;
}

test('a lead greets each visit once', () => {
  const stage = stageAfter(['visitor', 6000]);
  expect(stage.entrance(seat('lead'))).toEqual(greeting);
  expect(stage.entrance(seat('lead'))).toBeUndefined();
  stage.heard('visit-1', 7000);
  expect(stage.entrance(seat('lead', { participantId: 'visit-2' }))).toEqual(greeting);
});

test('a process that takes the call over does not greet again', () => {
  expect(stageAfter(['visit-1', 6000]).entrance(seat('lead'))).toBeUndefined();
  const status: AgentStatus = { state: 'speaking', model: null, behind: false };
  expect(stageAfter().entrance(seat('lead', { status }))).toBeUndefined();
});

test('a character with no greeting introduces itself', () => {
  expect(stageAfter().entrance(seat('lead', { part: partOf({ greeting: '' }) }))).toMatchObject({
    text: "Welcome to The Lamp Room. I'm Odile.",
  });
});

test('an understudy speaks each time that it steps in', () => {
  const stage = stageAfter(['actor', 6000]);
  const standings = ['waiting', 'stepped_in', 'stepped_in', 'waiting', 'stepped_in'] as const;
  expect(standings.map((standing) => stage.entrance(seat(standing)))).toEqual([
    undefined,
    steppingIn,
    undefined,
    undefined,
    steppingIn,
  ]);
});

test('an understudy greets a group that has not heard the actor during this visit', () => {
  const stage = stageAfter(['actor', 4000]);
  stage.entrance(seat('waiting'));
  expect(stage.entrance(seat('stepped_in'))).toEqual(greeting);
});

test('after a restart, an understudy steps in only if the actor spoke last', () => {
  expect(stageAfter(['actor', 6000]).entrance(seat('stepped_in'))).toEqual(steppingIn);
  expect(
    stageAfter(['actor', 6000], ['visit-1', 7000]).entrance(seat('stepped_in')),
  ).toBeUndefined();
});
