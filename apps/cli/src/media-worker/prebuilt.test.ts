import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { findFreePorts } from '../system/ports.ts';
import { installMediaWorker } from './install.ts';
import { mediasoupPackage } from './mediasoup-package.ts';
import { fetchPrebuilt } from './prebuilt.ts';

const SOUND_WORKER = '#!/bin/sh\nexit 41\n';
const WORKER_WITHOUT_ITS_LIBRARIES = '#!/bin/sh\nexit 127\n';

let dir: string;
beforeEach(() => {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-worker-'));
  return () => fs.rmSync(dir, { recursive: true });
});

function archiveOf(program: string): Buffer {
  const cwd = fs.mkdtempSync(path.join(dir, 'release-'));
  fs.writeFileSync(path.join(cwd, 'mediasoup-worker'), program);
  return execFileSync('tar', ['-czf', '-', 'mediasoup-worker'], { cwd });
}

/** Serves releases on loopback. */
async function serve(
  status: number,
  body: Buffer,
): Promise<{ env: NodeJS.ProcessEnv; requests: string[] }> {
  const requests: string[] = [];
  const port = await findFreePorts();
  const server = http.createServer((request, response) => {
    requests.push(request.url ?? '');
    response.writeHead(status).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => server[Symbol.asyncDispose]());
  const env = { MEDIASOUP_WORKER_PREBUILT_DOWNLOAD_BASE_URL: `http://127.0.0.1:${port}` };
  return { env, requests };
}

test('a prebuilt worker is fetched once, even by two starts at a time', async () => {
  const { env, requests } = await serve(200, archiveOf(SOUND_WORKER));
  const install = (): Promise<string> => installMediaWorker({ cacheDir: dir }, env);

  const [file, other] = await Promise.all([install(), install()]);

  expect(fs.readFileSync(file, 'utf8')).toBe(SOUND_WORKER);
  expect([other, await install()]).toEqual([file, file]);
  const { version } = mediasoupPackage();
  const name = `/${version}/mediasoup-worker-${version}-${process.platform}-${process.arch}`;
  expect(requests).toEqual([expect.stringContaining(name)]);
});

test('a cached worker that no longer runs is replaced', async () => {
  const { env } = await serve(200, archiveOf(SOUND_WORKER));
  const file = await installMediaWorker({ cacheDir: dir }, env);
  fs.writeFileSync(file, WORKER_WITHOUT_ITS_LIBRARIES);

  await installMediaWorker({ cacheDir: dir }, env);

  expect(fs.readFileSync(file, 'utf8')).toBe(SOUND_WORKER);
});

test.each([
  ['there is none for this system', 404, () => archiveOf(SOUND_WORKER)],
  ['it does not run here', 200, () => archiveOf(WORKER_WITHOUT_ITS_LIBRARIES)],
  ['a proxy answers with a page', 200, () => Buffer.from('<h1>Sign in</h1>')],
])('the download gives way to a build when %s', async (_case, status, body) => {
  const { env, requests } = await serve(status, body());
  const file = await fetchPrebuilt('1.0.0', path.join(dir, 'prebuilt'), { cacheDir: dir }, env);
  expect(requests).toHaveLength(1);
  expect(file).toBeUndefined();
});

test('a named worker that does not run is refused', async () => {
  const env = { MEDIASOUP_WORKER_BIN: path.join(dir, 'missing') };
  await expect(installMediaWorker({ cacheDir: dir }, env)).rejects.toThrow('MEDIASOUP_WORKER_BIN');
});
