import { gradeOf } from '@tutti/protocol';
import { afterEach, expect, test, vi } from 'vitest';
import { QualityMonitor } from './quality-monitor.ts';

afterEach(() => vi.useRealTimers());

test('it reports every 2 s, and tells the server every 10 s or when the grade changes', async () => {
  vi.useFakeTimers();
  let roundTripMs = 20;
  let reports = 0;
  const sent: string[] = [];
  const monitor = new QualityMonitor({
    sample: () => Promise.resolve({ streams: new Map(), roundTripMs, transport: 'udp' }),
    send: (report) => Promise.resolve(sent.push(gradeOf(report))),
    onReport: () => reports++,
  });
  monitor.start();
  await vi.advanceTimersByTimeAsync(12_000);
  expect([reports, sent]).toEqual([6, ['good', 'good']]);

  roundTripMs = 900;
  await vi.advanceTimersByTimeAsync(4000);
  monitor.stop();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([reports, sent]).toEqual([8, ['good', 'good', 'poor']]);
});
