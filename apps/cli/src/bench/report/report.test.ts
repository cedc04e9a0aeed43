import { describe, expect, it } from 'vitest';
import { formatReport, missedTargets, type Row } from './report.ts';
import { median, percentile } from './statistics.ts';
import { wordErrors, wordsOf } from './words.ts';

describe('percentiles', () => {
  it('rank a trial that never ended last, and do not drop it', () => {
    expect(median([300, Infinity, 100, Infinity, 200])).toBe(300);
    expect(percentile([300, Infinity, 100, Infinity, 200], 95)).toBe(Infinity);
  });

  it('are not a number with no trials', () => {
    expect(median([])).toBeNaN();
  });
});

describe('word errors', () => {
  it('ignore how the same words are written', () => {
    expect(wordErrors("mister lee's twenty one cafes", 'Mr. Lee’s 21 cafés!').count).toBe(0);
    expect(wordsOf('1,250 well-known')).toEqual(
      wordsOf('one thousand two hundred fifty well known'),
    );
  });

  it('count substitutions, deletions and insertions', () => {
    expect(wordErrors('a b c d e f', 'a x c e f g')).toEqual({ count: 3, of: 6 });
    expect(wordErrors('a b c', '')).toEqual({ count: 3, of: 3 });
  });
});

describe('a report', () => {
  const rows: Row[] = [
    { name: 'p50Ms', values: [600], target: { atMost: 600 } },
    { name: 'slowMs', values: [Infinity], target: { atMost: 600 } },
    { name: 'survival', values: [{ count: 8, of: 10 }], target: { atLeast: 0.9 } },
    { name: 'untried', values: [{ count: 0, of: 0 }], target: { atMost: 0.05 } },
  ];

  it('names the targets that were missed', () => {
    expect(missedTargets({ rows })).toEqual(['slowMs', 'survival']);
  });

  it('does not call a figure with no trials met', () => {
    const table = formatReport({ rows, columns: ['all'], figures: {}, notes: [], misses: [] });
    expect(table).toMatch(/p50Ms +600 +at most 600 +met/);
    expect(table).toMatch(/survival +0.800 \(8\/10\) +at least 0.9 +MISSED/);
    expect(table).toMatch(/untried +- +at most 0.05 +not measured/);
  });
});
