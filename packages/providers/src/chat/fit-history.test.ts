import { expect, test } from 'vitest';
import type { ChatMessage, ChatTurn } from '../interfaces.ts';
import { fitHistory } from './fit-history.ts';

function history(length: number): ChatMessage[] {
  return Array.from({ length }, (_, index) => ({ role: 'user', content: String(index) }));
}

test('keeps the newest messages, from a start that holds for several turns', () => {
  const turns = [41, 42, 43].map((length) =>
    fitHistory(history(length), (kept) => kept.length <= 30),
  );
  expect(turns.map((kept) => kept[0]?.content)).toEqual(['16', '16', '16']);
  expect(turns.map((kept) => kept.at(-1)?.content)).toEqual(['40', '41', '42']);
});

test('keeps the end of a message that is too long alone', () => {
  const [kept] = fitHistory(
    [{ role: 'user', content: `${'and '.repeat(100)}why?` }],
    ([message]) => (message?.content.length ?? 0) < 50,
  );
  expect(kept?.content).toMatch(/^.{20,45}why\?$/);
});

test('says so when nothing can fit', () => {
  expect(() => fitHistory(history(3), () => false)).toThrow(/instructions/);
});

test('shortens a long result and keeps the question that led to it', () => {
  const call = { id: 'a', name: 'list', arguments: {} };
  const round: ChatTurn = {
    role: 'tools',
    content: '',
    exchanges: [{ call, result: `First ${'x'.repeat(900)}` }],
  };
  expect(
    fitHistory([...history(30), round], (kept) => JSON.stringify(kept).length < 300),
  ).toMatchObject([
    { content: '29' },
    { exchanges: [{ result: expect.stringMatching(/^First x{50,}$/) }] },
  ]);
});
