import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { clientErrorReport } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { fetchSupport, reportError } from './telemetry.ts';

test('reports are cut to size, sent once, bounded, and hold no credential', async () => {
  const messages: string[] = [];
  const server = createServer((request, response) => {
    void json(request).then((body) => {
      messages.push(clientErrorReport.parse(body).message);
      return response.end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const report = (message: string) =>
    reportError(`${origin}/join#secret`, { kind: 'exception', message });

  for (const message of ['At /join#secret:1', 'At /join#secret:1', 'x'.repeat(5000)])
    await report(message);
  expect(messages).toEqual(['At /join#…:1', 'x'.repeat(1000)]);
  for (let n = 0; n < 30; n++) await report(`Error ${n}`);
  expect(messages).toHaveLength(10);

  await server[Symbol.asyncDispose]();
  await expect(reportError('no link', { kind: 'audio', message: 'x' })).resolves.toBeUndefined();
  expect(await fetchSupport(origin)).toEqual({ url: null });
});
