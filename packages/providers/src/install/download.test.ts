import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { startLoopbackServer } from '../testing/loopback-server.ts';
import { download } from './download.ts';

const content = randomBytes(200_000);
const sha256 = createHash('sha256').update(content).digest('hex');
let dir: string;
let file: string;
let ranges: (string | undefined)[];

beforeEach(() => {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-download-'));
  file = path.join(dir, 'model.bin');
  ranges = [];
});
afterEach(() => fs.rmSync(dir, { recursive: true }));

/** Sends the headers for the range asked for, and gives the bytes that belong to it. */
function begin({ headers }: IncomingMessage, response: ServerResponse): Buffer {
  ranges.push(headers.range);
  const rest = content.subarray(Number(/\d+/.exec(headers.range ?? '0')?.[0]));
  const status = rest.length === 0 ? 416 : headers.range ? 206 : 200;
  response.writeHead(status, { 'content-length': rest.length });
  return rest;
}

function sendAll(request: IncomingMessage, response: ServerResponse): void {
  response.end(begin(request, response));
}

/** The SHA-256 of each file in the folder. */
function folder(): Record<string, string> {
  const hash = (name: string): string =>
    createHash('sha256')
      .update(fs.readFileSync(path.join(dir, name)))
      .digest('hex');
  return Object.fromEntries(fs.readdirSync(dir).map((name) => [name, hash(name)]));
}

test('an aborted download leaves no file, and the next one asks only for the rest', async () => {
  await using server = await startLoopbackServer((request, response) => {
    if (ranges.length > 0) sendAll(request, response);
    else response.write(begin(request, response).subarray(0, 50_000));
  });
  const url = new URL('/model.bin', server.url);
  const stop = new AbortController();
  const onBytes = (received: number): void => {
    if (received === 50_000) stop.abort();
  };
  await expect(download(url, file, { sha256, signal: stop.signal, onBytes })).rejects.toThrow(
    /abort/,
  );
  expect(fs.existsSync(file)).toBe(false);

  await download(url, file, { sha256 });
  expect(ranges).toEqual([undefined, 'bytes=50000-']);
  expect(folder()).toEqual({ 'model.bin': sha256 });
});

test('a connection that keeps dropping is picked up again while it makes progress', async () => {
  const open: ServerResponse[] = [];
  await using server = await startLoopbackServer((request, response) => {
    response.write(begin(request, response).subarray(0, 50_000));
    open.push(response);
  });
  const onBytes = (received: number): void => {
    if (received % 50_000 === 0 && received < content.length) open.pop()?.destroy();
  };
  await download(new URL('/model.bin', server.url), file, { sha256, onBytes });
  expect(ranges).toEqual([undefined, 'bytes=50000-', 'bytes=100000-', 'bytes=150000-']);
  expect(folder()).toEqual({ 'model.bin': sha256 });
});

test.each([
  ['whole', content],
  ['damaged', Buffer.alloc(1000)],
])('copes with a leftover that is %s', async (_, leftover) => {
  await using server = await startLoopbackServer(sendAll);
  fs.writeFileSync(`${file}.part`, leftover);
  await download(new URL('/model.bin', server.url), file, { sha256 });
  expect(folder()).toEqual({ 'model.bin': sha256 });
});

test('starts over when the server ignores ranges', async () => {
  await using server = await startLoopbackServer((_, response) => response.end(content));
  fs.writeFileSync(`${file}.part`, content.subarray(0, 1000));
  await download(new URL('/model.bin', server.url), file, { sha256 });
  expect(folder()).toEqual({ 'model.bin': sha256 });
});

test('keeps nothing of a file with the wrong hash', async () => {
  await using server = await startLoopbackServer((_, response) => response.end('Please log in'));
  await expect(download(new URL('/model.bin', server.url), file, { sha256 })).rejects.toThrow(
    /model\.bin .* SHA-256/,
  );
  expect(fs.readdirSync(dir)).toEqual([]);
});

test('gives up on a server that says nothing', async () => {
  await using server = await startLoopbackServer(() => {});
  const url = new URL('/model.bin', server.url);
  await expect(download(url, file, { sha256, stallMs: 50 })).rejects.toThrow(/stalled/);
});
