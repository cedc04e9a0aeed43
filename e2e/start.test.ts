import { execFileSync, spawnSync } from 'node:child_process';
import dgram from 'node:dgram';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import {
  findFreePorts,
  LaunchFailure,
  launchInstallation,
  type Installation,
  type LaunchOptions,
} from '@tutti/cli/installation';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as z from 'zod';

const PATIENCE = { timeout: 30_000, interval: 100 };

/** The one line with which `tutti start` refuses to run. */
async function refusal(options: LaunchOptions): Promise<string> {
  const outcome = await launchInstallation(options).then(
    (installation) => installation.stop({ keepData: options.dataDir !== undefined }),
    (error: unknown) => error,
  );
  if (!(outcome instanceof LaunchFailure)) throw new Error('It did not refuse', { cause: outcome });
  // The launcher speaks first if a source file changed since the last build.
  const lines = outcome.output.split('\n').filter((line) => line && !line.startsWith('Building'));
  expect(outcome.exitCode).toBe(1);
  expect(lines).toHaveLength(1);
  return lines.join('');
}

function livingProcesses(): { pid: number; parentPid: number }[] {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,state='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state?.startsWith('Z'))
    .map(([pid, parentPid]) => ({ pid: Number(pid), parentPid: Number(parentPid) }));
}

/** A process and all its descendants: media workers, model processes and PostgreSQL's own. */
function family(pid: number, processes = livingProcesses()): number[] {
  const children = processes.filter(({ parentPid }) => parentPid === pid);
  return [pid, ...children.flatMap((child) => family(child.pid, processes))];
}

function survivors(pids: number[]): number[] {
  return livingProcesses()
    .map(({ pid }) => pid)
    .filter((pid) => pids.includes(pid));
}

async function createRoom(tutti: Installation, name: string): Promise<string> {
  return z.object({ id: z.string() }).parse(await tutti.api('POST', '/v1/rooms', { name })).id;
}

function statusOf(url: string): Promise<number | undefined> {
  return fetch(url).then(
    ({ status }) => status,
    () => undefined,
  );
}

describe('a start that cannot work says why in one line', () => {
  test('the HTTP port is taken', async () => {
    const port = await findFreePorts();
    await using squatter = net.createServer().listen(port, '127.0.0.1');
    await once(squatter, 'listening');
    expect(await refusal({ env: { TUTTI_PORT: String(port) } })).toMatch(
      new RegExp(`TCP port ${port} is already in use.*TUTTI_PORT`),
    );
  });

  test("the second media worker's port is taken", async () => {
    const port = await findFreePorts(2);
    await using squatter = dgram.createSocket('udp4').bind(port + 1, '127.0.0.1');
    await once(squatter, 'listening');
    const env = { TUTTI_RTC_PORT: String(port), TUTTI_MEDIA_WORKERS: '2' };
    expect(await refusal({ env })).toMatch(
      new RegExp(`UDP port ${port + 1} is already in use.*TUTTI_RTC_PORT`),
    );
  });

  test('a setting is bad', async () => {
    expect(await refusal({ env: { TUTTI_SLOTS: 'many' } })).toMatch(/^TUTTI_SLOTS must be/);
  });

  test('a role has no stores to share', async () => {
    expect(await refusal({ args: ['--role', 'media'] })).toMatch(/DATABASE_URL and REDIS_URL/);
  });
});

describe('a running installation', () => {
  let tutti: Installation;
  beforeAll(async () => {
    tutti = await launchInstallation();
  });
  afterAll(() => tutti.stop());

  test('is ready, and keeps its secrets to itself', async () => {
    expect(await statusOf(`${tutti.url}/readyz`)).toBe(200);
    expect(await statusOf(tutti.roomUrl)).toBe(200);

    const logsDir = path.join(tutti.dataDir, 'logs');
    const visible = [
      tutti.output(),
      execFileSync('ps', ['-ww', '-o', 'args=', '-p', family(tutti.pid).join(',')]),
      ...fs.readdirSync(logsDir).map((file) => fs.readFileSync(path.join(logsDir, file))),
    ].join('\n');
    const passwords = [tutti.databaseUrl, tutti.redisUrl].map((url) => new URL(url).password);
    for (const secret of [tutti.apiKey, ...passwords]) expect(visible).not.toContain(secret);
    for (const file of ['api-key', 'run/services.json']) {
      expect(fs.statSync(path.join(tutti.dataDir, file)).mode & 0o777).toBe(0o600);
    }
  });

  test('refuses a second start on its data folder, and carries on', async () => {
    const pids = tutti.pids();
    expect(await refusal({ dataDir: tutti.dataDir })).toContain(`(pid ${tutti.pid})`);
    expect(tutti.pids()).toEqual(pids);
    expect(await statusOf(`${tutti.url}/readyz`)).toBe(200);
  });

  test('shares its rooms with a server that is started as a role', async () => {
    const roomId = await createRoom(tutti, 'Shared');
    await using second = await launchInstallation({
      args: ['--role', 'server'],
      env: {
        DATABASE_URL: tutti.databaseUrl,
        REDIS_URL: tutti.redisUrl,
        TUTTI_API_KEY: tutti.apiKey,
      },
    });
    expect(Object.keys(second.pids())).toEqual(['server']);
    expect(await second.api('GET', `/v1/rooms/${roomId}`)).toMatchObject({ name: 'Shared' });
  });

  test('restarts a service and the stores when they are killed', async () => {
    const roomId = await createRoom(tutti, 'Before the crash');
    const victims = Object.entries(tutti.pids()).filter(([name]) =>
      ['server', 'postgres', 'redis'].includes(name),
    );
    expect(victims).toHaveLength(3);
    for (const [, pid] of victims) process.kill(pid, 'SIGKILL');

    for (const [name] of victims) {
      await expect.poll(() => tutti.output(), PATIENCE).toContain(`${name} is back`);
    }
    await expect.poll(() => statusOf(`${tutti.url}/readyz`), PATIENCE).toBe(200);
    expect(await tutti.api('GET', `/v1/rooms/${roomId}`)).toMatchObject({ id: roomId });
  });

  test('leaves no process behind after Ctrl-C', async () => {
    const pids = family(tutti.pid);
    expect(pids).toEqual(expect.arrayContaining(Object.values(tutti.pids())));
    process.kill(-tutti.pid, 'SIGINT');

    expect(await tutti.exited).toBe(0);
    await expect.poll(() => survivors(pids), PATIENCE).toEqual([]);
  });
});

describe('with no models, and their source out of reach', () => {
  let modelsDir: string;
  let env: NodeJS.ProcessEnv;
  let tutti: Installation;
  beforeAll(async () => {
    modelsDir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-models-'));
    const closed = `http://127.0.0.1:${await findFreePorts()}`;
    env = { TUTTI_MODELS_DIR: modelsDir, HF_ENDPOINT: closed, PIP_INDEX_URL: closed };
    tutti = await launchInstallation({ env });
  });
  afterAll(async () => {
    fs.rmSync(modelsDir, { recursive: true });
    await tutti.stop();
  });

  test('rooms are served, and the operator is told why the agent is absent', async () => {
    expect(tutti.output()).toMatch(/models are missing.*127\.0\.0\.1/);
    expect(await statusOf(tutti.roomUrl)).toBe(200);
    expect(await (await fetch(`${tutti.url}/readyz`)).json()).toMatchObject({
      checks: { database: { ok: true }, media: { ok: true }, agent: { ok: false } },
    });
  });

  // Without models to load, these starts are quick.
  test.each([
    ['the supervisor', (pid: number) => [pid]],
    ['every process', (pid: number) => family(pid)],
  ])('a start after SIGKILL of %s keeps its rooms and its key', async (name, victims) => {
    const { apiKey, dataDir, pid, url } = tutti;
    const roomId = await createRoom(tutti, name);
    const before = family(pid);
    // Some die of their parent's death before their turn comes, and kill(1) goes on past those.
    spawnSync('sh', ['-c', `kill -KILL ${victims(pid).join(' ')}`]);
    expect(await tutti.exited).toBeNull();

    tutti = await launchInstallation({ dataDir, env: { ...env, TUTTI_PORT: new URL(url).port } });

    expect(tutti.apiKey).toBe(apiKey);
    expect(await tutti.api('GET', `/v1/rooms/${roomId}`)).toMatchObject({ name });
    await expect.poll(() => survivors(before), PATIENCE).toEqual([]);
  });
});
