import { afterEach, expect, test, vi } from 'vitest';
import { createAnswerer } from '../create-answerer.ts';
import { ask } from '../testing/calls.ts';
import { ScriptedModel } from '../testing/scripted-model.ts';
import { setupOf } from '../testing/setups.ts';

afterEach(() => vi.useRealTimers());

test("tells the date and time in the agent's zone, with instructions that hold all day", async () => {
  const llm = new ScriptedModel(['Fine.'], ['Fine.']);
  const answerer = createAnswerer(
    setupOf({ llm }, { timeZone: 'Pacific/Auckland', language: 'de' }),
  );
  for (const now of ['2026-12-31T11:05:00Z', '2027-01-01T03:30:00Z']) {
    vi.setSystemTime(now);
    await ask(answerer, 'What time is it?');
  }
  expect(llm.prompt(0)).toMatch(
    /Today is Friday,? 1 January 2027 \(2027-01-01\).*time is 00:05 GMT\+13:00/s,
  );
  expect(llm.prompt(1)).toContain('time is 16:30');
  expect(llm.requests[1]?.instructions).toBe(llm.requests[0]?.instructions);
  expect(llm.prompt(0)).toContain('Reply in German.');
  expect(llm.prompt(0)).toContain('You cannot browse or act');
});
