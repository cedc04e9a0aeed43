import { expect, test } from 'vitest';
import { mediaUnreachable } from './problems.ts';

const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

test.each([
  ['127.0.0.1', FIREFOX, 'firefox_loopback'],
  ['::1', FIREFOX, 'firefox_loopback'],
  ['172.17.0.2', FIREFOX, 'media_unreachable'],
  ['127.0.0.1', 'Chrome/140.0', 'media_unreachable'],
])('%s in %s is %s', (address, userAgent, code) => {
  expect(mediaUnreachable({ iceCandidates: [{ address, port: 4710 }] }, userAgent)).toEqual({
    code,
    message: expect.stringContaining(`${address} on port 4710`),
    fix: expect.stringContaining('TUTTI_ANNOUNCED_ADDRESS'),
  });
});
