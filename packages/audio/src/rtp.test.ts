import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRtp, sequenceDelta, timestampDelta, writeRtp } from './rtp.ts';

const FORMAT = { payloadType: 100, levelExtensionId: 6 };
const SEEDED = { seed: 1, numRuns: 1000 };
const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });

function hex(text: string): Buffer {
  return Buffer.from(text.replaceAll(' ', ''), 'hex');
}

test('any packet is read back as it was written', async () => {
  const packets = fc.record({
    marker: fc.boolean(),
    sequence: fc.nat(0xffff),
    timestamp: uint32,
    ssrc: uint32,
    csrc: fc.option(uint32, { nil: undefined }),
    levelDbov: fc.option(fc.integer({ min: -127, max: 0 }), { nil: undefined }),
    payload: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  });
  await fc.assert(
    fc.property(packets, (packet) => {
      expect(parseRtp(writeRtp(packet, FORMAT), FORMAT)).toEqual(packet);
    }),
    SEEDED,
  );
});

test('garbage behind a plausible header never throws', async () => {
  const garbage = fc.tuple(fc.nat(0x3f), fc.uint8Array({ maxLength: 90, size: 'max' }));
  await fc.assert(
    fc.property(garbage, ([flags, rest]) => {
      const packet = parseRtp(Uint8Array.of(0x80 | flags, 100, ...rest), FORMAT);
      expect(packet?.payload.length ?? -Infinity).toBeLessThanOrEqual(rest.length - 10);
    }),
    SEEDED,
  );
});

test.each([
  ['one-byte', 'bede 0002 11 3031 00 60 9e 0000'],
  ['two-byte', '1000 0002 01 02 3031 00 06 01 9e'],
])('the level is found among %s extensions, and padding is dropped', (_form, extensions) => {
  const data = hex(`b1 e4 0102 00000304 00000005 00000009 ${extensions} aabb 000003`);
  expect(parseRtp(data, FORMAT)).toEqual({
    marker: true,
    sequence: 0x102,
    timestamp: 0x304,
    ssrc: 5,
    csrc: 9,
    levelDbov: -30,
    payload: hex('aabb'),
  });
});

test.each([
  ['RTCP', '80 c8 0006 00000000 00000000 00000000'],
  ['another codec', '80 00 0001 00000000 00000000 aa'],
  ['STUN', '00 64 0000 2112a442 00000000 00000000'],
  ['extensions that run past the end', '90 64 0001 00000000 00000000 bede 0009'],
  ['more padding than packet', 'a0 64 0001 00000000 00000000 ff'],
])('%s is not taken for audio', (_name, bytes) => {
  expect(parseRtp(hex(bytes), FORMAT)).toBeUndefined();
});

test('distances are measured across the wrap', () => {
  expect([sequenceDelta(1, 0xffff), sequenceDelta(0xffff, 1)]).toEqual([2, -2]);
  expect([timestampDelta(5, 2 ** 32 - 5), timestampDelta(2 ** 32 - 5, 5)]).toEqual([10, -10]);
});
