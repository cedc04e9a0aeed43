import { gradeOf, qualityReport } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { qualityBetween, sampleOf } from './stats.ts';

const chromiumPath = (seconds: number, protocol = 'udp') => [
  { type: 'transport', id: 'T', selectedCandidatePairId: 'used' },
  { type: 'candidate-pair', id: 'spare', currentRoundTripTime: 9, remoteCandidateId: 'other' },
  { type: 'candidate-pair', id: 'used', currentRoundTripTime: seconds, remoteCandidateId: 'R' },
  { type: 'remote-candidate', id: 'other', protocol: 'tcp' },
  { type: 'remote-candidate', id: 'R', protocol },
];
const down = (ssrc: number, packetsReceived: number, packetsLost: number, jitter = 0.005) => ({
  type: 'inbound-rtp',
  ssrc,
  packetsReceived,
  packetsLost,
  jitter,
});
const up = (packetsSent: number, packetsLost: number) => [
  { type: 'outbound-rtp', ssrc: 9, packetsSent },
  { type: 'remote-inbound-rtp', ssrc: 9, packetsLost, jitter: 0.012, roundTripTime: 0.07 },
];
const between = (earlier: unknown[][], later: unknown[][]) =>
  qualityReport.parse(qualityBetween(sampleOf(earlier), sampleOf(later), 123));

test('old loss is forgotten, and new loss is summed over the slots', () => {
  const before = [[down(1, 500, 400), down(2, 100, 0)]];
  expect(between(before, [[down(1, 600, 400), down(2, 200, 0)]]).loss).toBe(0);
  expect(between(before, [[down(1, 580, 420), down(2, 200, 0)]]).loss).toBe(0.1);
});

test('the worse direction is reported', () => {
  expect(
    between(
      [up(100, 0), [down(1, 100, 0)]],
      [
        [...up(200, 30), ...chromiumPath(0.04)],
        [down(1, 199, 1), ...chromiumPath(0.05)],
      ],
    ),
  ).toEqual({ loss: 0.3, jitterMs: 12, roundTripMs: 50, transport: 'udp' });
});

test('one packet lost in silence is not a bad connection', () => {
  expect(gradeOf(between([[down(1, 100, 0)]], [[down(1, 104, 1)]]))).toBe('good');
});

test('an idle slot and a late packet add nothing', () => {
  const idle = down(2, 50, 0, 0.4);
  expect(between([[down(1, 100, 5), idle]], [[down(1, 200, 3), idle]])).toMatchObject({
    loss: 0,
    jitterMs: 5,
  });
});

test('TCP is seen on the pair in use', () => {
  expect(between([], [chromiumPath(0.01, 'tcp')]).transport).toBe('tcp');
});

test("Firefox's round trip comes from RTCP, or for a listener from the socket", () => {
  const path = [
    { type: 'candidate-pair', id: 'P', selected: true, remoteCandidateId: 'R' },
    { type: 'remote-candidate', id: 'R', protocol: 'tcp' },
  ];
  expect(between([], [[...path, ...up(100, 0)]])).toMatchObject({ roundTripMs: 70 });
  expect(between([], [[...path, down(1, 100, 0)]])).toMatchObject({
    roundTripMs: 123,
    transport: 'tcp',
  });
});

test('wild figures stay within what the server accepts', () => {
  expect(between([], [[...up(60, 5000), ...chromiumPath(1e6), null]])).toMatchObject({
    loss: 1,
    roundTripMs: 60_000,
  });
});
