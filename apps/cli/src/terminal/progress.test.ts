import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createProgress } from './progress.ts';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('a log gets a line for each tenth of a long step, however often it reports', () => {
  const lines: string[] = [];
  const progress = createProgress({ write: (text) => lines.push(text) });
  for (let step = 0; step <= 1000; step++) {
    progress.update({ label: 'Building', fraction: step / 1000 });
    vi.advanceTimersByTime(100);
  }
  expect(lines).toEqual(Array.from({ length: 11 }, (_, tenth) => `Building: ${tenth * 10}%\n`));
});

test('a terminal gets one line that fits its width, and is left clear', () => {
  const writes: string[] = [];
  const progress = createProgress({ isTTY: true, columns: 40, write: (text) => writes.push(text) });
  progress.update({ label: 'A label far too long for so narrow a terminal', fraction: 0.5 });
  progress.done();
  vi.advanceTimersByTime(1000);

  const shown = writes.map((text) => text.replace('\r\u001B[2K', ''));
  expect(shown).toEqual([expect.stringMatching(/^.{1,35} 50%$/), '']);
});
