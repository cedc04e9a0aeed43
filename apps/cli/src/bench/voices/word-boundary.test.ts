import { concatenate, type Clip } from '@tutti/audio';
import { describe, expect, it } from 'vitest';
import { durationMsOf, FRAME_MS, samplesIn, speechFrames, trimSilence } from './energy.ts';
import { findBoundary, openGap } from './word-boundary.ts';

const RATE_HZ = 22_050;

/** Tones stand for words. One of 0 Hz is silence. */
function tones(...parts: [hz: number, durationMs: number][]): Clip {
  const samples = parts.map(([hz, durationMs]) =>
    Float32Array.from(
      { length: samplesIn(durationMs, RATE_HZ) },
      (_, at) => 0.2 * Math.sin((2 * Math.PI * hz * at) / RATE_HZ),
    ),
  );
  return { samples: concatenate(samples), rateHz: RATE_HZ };
}

describe('a clip', () => {
  it('ends where its sound does', () => {
    const trimmed = trimSilence(tones([0, 300], [400, 500], [0, 700]));
    expect(Math.abs(durationMsOf(trimmed) - 500)).toBeLessThanOrEqual(2 * FRAME_MS);
  });

  it('has its boundary found although the parts were spoken at another speed', () => {
    const whole = tones([300, 200], [900, 150], [2000, 400], [500, 250]);
    const frame = findBoundary(
      whole,
      tones([300, 300], [900, 500]),
      tones([2000, 200], [500, 200]),
    );
    expect(Math.abs(frame * FRAME_MS - 350)).toBeLessThanOrEqual(4 * FRAME_MS);
  });

  it('gets a pause of the length asked for, whatever silence was there', () => {
    const opened = openGap(tones([300, 300], [0, 200], [900, 300]), 40, 600);
    const silentMs = FRAME_MS * speechFrames(opened).filter((speech) => !speech).length;
    expect(Math.abs(silentMs - 600)).toBeLessThanOrEqual(2 * FRAME_MS);
  });
});
