import { text } from 'node:stream/consumers';
import { LIMITS } from '@tutti/protocol';
import { Outbound } from '@tutti/service';
import { Webhook } from 'standardwebhooks';
import { expect, test, vi } from 'vitest';
import { Bench, serve } from './testing/bench.ts';

vi.setConfig({ testTimeout: 30_000 });

const parameters = {
  type: 'object',
  properties: { day: { type: 'string', format: 'date' } },
  required: ['day'],
  additionalProperties: false,
};
const book = {
  kind: 'http',
  name: 'book',
  description: 'Book.',
  connectionId: 'c',
  parameters,
} as const;
const DAY = { day: '2031-04-05' };
const SECRET = `whsec_${Buffer.from('twenty-four secret bytes').toString('base64')}`;

test.each([
  [SECRET, new Webhook(SECRET)],
  ['plain-secret', new Webhook('plain-secret', { format: 'raw' })],
])('signs its request with %s, and says who asked', async (key, verifier) => {
  const seen: unknown[] = [];
  using server = await serve((request, response) => {
    void text(request).then((body) => {
      const headers = Object.fromEntries(
        Object.entries(request.headers).map(([k, v]) => [k, String(v)]),
      );
      seen.push(headers['webhook-id'], verifier.verify(body, headers));
      return response.end('Booked.');
    });
  });
  const bench = new Bench({ tools: [book] }, { url: server.url, key });
  await bench.live.join('ada', 'attendee', 'customer-7');
  expect(await bench.run('ada', 'book', DAY)).toEqual({ outcome: 'succeeded', content: 'Booked.' });
  await bench[Symbol.asyncDispose]();
  const asker = { id: 'ada', name: 'ada', role: 'attendee', identity: 'customer-7' };
  expect(seen).toEqual([
    bench.records[0]?.id,
    { tool: 'book', arguments: DAY, callId: 'call', agentId: 'nova', asker },
  ]);
  expect(bench.logged.join()).not.toMatch(/2031|Booked/);
});

test('sends nothing for arguments that do not fit, and a failure only once', async () => {
  let requests = 0;
  using server = await serve((_, response) => {
    requests++;
    response.writeHead(503).end('The diary is closed.');
  });
  await using bench = new Bench({ tools: [book] }, { url: server.url });
  await bench.live.join('ada');
  const contentFor = async (args: unknown) => (await bench.run('ada', 'book', args)).content;
  expect(await contentFor({})).toContain("required property 'day'");
  expect(await contentFor({ day: 'Friday' })).toContain('day must match format "date"');
  expect(await contentFor({ ...DAY, hour: 3 })).toContain('additional properties: "hour"');
  expect(await contentFor('{"day":')).toContain('must be a JSON object');
  expect(await contentFor({ day: 'x'.repeat(9000) })).toContain('at most 8000 characters');
  expect(requests).toBe(0);
  expect(await bench.run('ada', 'book', DAY)).toEqual({
    outcome: 'failed',
    content: "The tool's server answered with status 503. The diary is closed.",
  });
  expect(requests).toBe(1);
});

test('cuts an answer that never ends', async () => {
  using server = await serve((_, response) => response.write('a'.repeat(100_000)));
  await using bench = new Bench({ tools: [book] }, { url: server.url });
  await bench.live.join('ada');
  const { outcome, content } = await bench.run('ada', 'book', DAY);
  expect([outcome, content.length]).toEqual(['succeeded', LIMITS.toolResultChars]);
});

test('gives up at the timeout', async () => {
  using server = await serve(() => undefined);
  await using bench = new Bench({ tools: [{ ...book, timeoutMs: 100 }] }, { url: server.url });
  await bench.live.join('ada');
  expect(await bench.run('ada', 'book', DAY)).toMatchObject({ outcome: 'timed_out' });
});

test('refuses a private address that the operator has not allowed, before connecting', async () => {
  let requests = 0;
  using server = await serve((_, response) => response.end(String(++requests)));
  const outbound = new Outbound([], () => Promise.resolve([{ address: '127.0.0.1', family: 4 }]));
  for (const url of [server.url, server.url.replace('127.0.0.1', 'diary.test')]) {
    await using bench = new Bench({ tools: [book] }, { url }, outbound);
    await bench.live.join('ada');
    expect(await bench.run('ada', 'book', DAY)).toEqual({
      outcome: 'failed',
      content: expect.stringContaining('is a private address'),
    });
  }
  expect(requests).toBe(0);
});
