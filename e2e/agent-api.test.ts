import fs from 'node:fs';
import path from 'node:path';
import { previewInvite } from '@tutti/client';
import { Database } from '@tutti/db';
import {
  agentDraft,
  agentRecord,
  callerSummary,
  callRecord,
  connectionRecord,
  errorResponse,
  invite,
  memoryConfig,
  trial,
  weekday,
  type AgentDraft,
} from '@tutti/protocol';
import { Vault } from '@tutti/service';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BareClient } from './support/bare-client.ts';
import { createRoom, PATIENCE } from './support/rooms-only.ts';
import { sharedInstallation, type SharedInstallation } from './support/shared-installation.ts';

let tutti: SharedInstallation;
let db: Database;
beforeAll(async () => {
  tutti = await sharedInstallation('rooms-only');
  db = new Database(tutti.databaseUrl);
});
afterAll(() => db?.[Symbol.asyncDispose]());

async function refusal(method: string, route: string, body?: object) {
  const response = await fetch(tutti.url + route, {
    method,
    body: JSON.stringify(body),
    headers: { authorization: `Bearer ${tutti.apiKey}` },
  });
  return { status: response.status, ...errorResponse.parse(await response.json()).error };
}

async function sql(query: string, ...values: unknown[]): Promise<unknown[]> {
  const client = new pg.Client(tutti.databaseUrl);
  await client.connect();
  return client
    .query<object>(query, values)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

async function createAgent(fields: object = {}): Promise<{ id: string; route: string }> {
  const { id } = agentRecord.parse(
    await tutti.api('POST', '/v1/agents', { name: 'Ada', ...fields }),
  );
  return { id, route: `/v1/agents/${id}` };
}

async function edit(route: string, fields: object): Promise<AgentDraft> {
  const { revision, config } = agentDraft.parse(await tutti.api('GET', `${route}/draft`));
  const body = { revision, config: { ...config, ...fields } };
  return agentDraft.parse(await tutti.api('PUT', `${route}/draft`, body));
}

async function publish(route: string, fields: object): Promise<AgentDraft> {
  const { revision } = await edit(route, fields);
  return agentDraft.parse(await tutti.api('POST', `${route}/publish`, { revision }));
}

/** A call that its caller has joined, and has been counted in. */
async function call(terms: { agentId: string; identity?: string; continueCallId?: string }) {
  const answer = await tutti.api('POST', '/v1/calls', terms);
  const { id } = callRecord.parse(answer);
  const client = await BareClient.join(invite.parse(answer).url);
  const { identity } = terms;
  await expect.poll(async () => !identity || db.callers.wasIn(id, identity), PATIENCE).toBe(true);
  async function end(): Promise<void> {
    await tutti.api('POST', `/v1/calls/${id}/end`);
    await expect.poll(async () => (await db.calls.get(id)).finalizedAt, PATIENCE).not.toBeNull();
  }
  return { id, client, end, [Symbol.dispose]: () => client[Symbol.dispose]() };
}

describe('drafts and versions', () => {
  test('an edit waits to be published, and a running call keeps its version', async () => {
    const { id, route } = await createAgent();
    const draft = await edit(route, { name: 'Bea' });
    expect(draft).toMatchObject({
      publishedNumber: 1,
      changed: { config: true, knowledge: false },
    });
    using running = await call({ agentId: id });

    for (const _repeat of [1, 2]) {
      await tutti.api('POST', `${route}/publish`, { revision: draft.revision, note: 'Renamed' });
    }
    expect(await tutti.api('GET', route)).toMatchObject({ name: 'Bea' });
    expect(await tutti.api('GET', `${route}/versions`)).toMatchObject({
      data: [{ number: 2, note: 'Renamed', author: 'API key' }, { number: 1 }],
    });
    expect(await db.versions.pin(running.id, id)).toMatchObject({ config: { name: 'Ada' } });
    using later = await call({ agentId: id });
    expect(await db.versions.pin(later.id, id)).toMatchObject({ number: 2 });
  });

  test('of editors who save at once, one wins and the others are told', async () => {
    const { route } = await createAgent();
    const saves = await Promise.allSettled(
      ['A', 'B', 'C'].map((name) =>
        tutti.api('PUT', `${route}/draft`, { revision: 0, config: { name } }),
      ),
    );
    const saved = saves.flatMap((save) => (save.status === 'fulfilled' ? [save.value] : []));
    for (const [method, action] of [
      ['PUT', 'draft'],
      ['POST', 'publish'],
      ['POST', 'rollback'],
    ] as const) {
      const stale = { revision: 0, number: 1, config: { name: 'D' } };
      expect(await refusal(method, `${route}/${action}`, stale)).toMatchObject({
        code: 'conflict',
      });
    }
    expect(saved).toEqual([await tutti.api('GET', `${route}/draft`)]);
  });

  test('a rollback brings back the config and the topics, as a new version', async () => {
    const { route } = await createAgent();
    const topic = { name: 'Parking', sampleQuestions: ['Where do I park?'], content: 'Behind.' };
    await tutti.api('POST', `${route}/topics`, topic);
    expect((await edit(route, {})).changed).toEqual({ config: false, knowledge: true });
    const { revision } = await publish(route, { greeting: 'Hello.' });

    expect(await tutti.api('POST', `${route}/rollback`, { number: 1, revision })).toMatchObject({
      publishedNumber: 3,
      config: { greeting: null },
      changed: { config: false, knowledge: false },
    });
    expect(await tutti.api('GET', `${route}/topics`)).toMatchObject({ data: [] });
    expect(await tutti.api('GET', `${route}/versions/2`)).toMatchObject({
      config: { greeting: 'Hello.' },
    });
    expect(await refusal('GET', `${route}/versions/4`)).toMatchObject({ status: 404 });
  });

  test('an agent that was stored with no version gets exactly one', async () => {
    await db.agents.ensure({ id: 'old', name: 'Old', instructions: 'Be brief.' });
    const versions = await Promise.all([1, 2, 3].map(() => db.versions.latest('old')));
    expect(new Set(versions.map(({ id }) => id)).size).toBe(1);
    expect(versions[0]).toMatchObject({ number: 1, config: { instructions: 'Be brief.' } });
  });

  test('an agent is deleted only when nothing uses it, and its calls keep their usage', async () => {
    const { id, route } = await createAgent();
    const room = await createRoom(tutti, id);
    const desk = await createAgent({
      name: 'Desk',
      tools: [{ kind: 'hand_over', agentIds: [id] }],
    });
    using running = await call({ agentId: id });
    const used = { heardSeconds: 1.5, spokenSeconds: 2, inputTokens: 30, outputTokens: 4 };
    await Promise.all([1, 2].map(() => db.versions.addUsage(running.id, id, used)));
    expect((await refusal('DELETE', route)).message).toMatch(/room "Studio".*call_.*agent "Desk"/);
    expect(await refusal('DELETE', '/v1/agents/default')).toMatchObject({ code: 'conflict' });

    await tutti.api('PATCH', `/v1/rooms/${room.id}`, { agentId: null });
    await tutti.api('DELETE', desk.route);
    await running.end();
    await tutti.api('DELETE', route);
    expect(await refusal('GET', `${route}/draft`)).toMatchObject({ status: 404 });
    expect(await tutti.api('GET', `/v1/calls/${running.id}/usage`)).toMatchObject({
      heardSeconds: 3,
      agents: [{ agentId: id, inputTokens: 60, toolCallsTried: 0 }],
    });
  });
});

test('outside its hours a call gets the next opening, and a trial gets the draft', async () => {
  const opening = new Date(Date.now() + 3 * 24 * 60 * 60 * 1000);
  opening.setUTCHours(9, 0, 0, 0);
  const day = weekday.options.at(opening.getUTCDay() - 1);
  const { id, route } = await createAgent({
    hours: { slots: [{ day, from: '09:00', to: '10:00' }] },
  });
  const nextOpeningAt = opening.toISOString();
  expect(await tutti.api('GET', `${route}/hours`)).toEqual({ open: false, nextOpeningAt });
  expect(await refusal('POST', '/v1/calls', { agentId: id })).toMatchObject({
    status: 409,
    code: 'outside_hours',
    message: expect.stringContaining(nextOpeningAt),
    nextOpeningAt,
  });

  await edit(route, { name: 'Bea' });
  const tried = trial.parse(await tutti.api('POST', `${route}/trials`, {}));
  await edit(route, { name: 'Cy' });
  await db.versions.deleteUnused();
  expect(await previewInvite(tried.invite.url)).toMatchObject({ agentName: 'Bea' });
  using client = await BareClient.connect(tried.invite.url);
  expect((await client.join()).snapshot.room.agents).toMatchObject([{ name: 'Bea' }]);
  expect(await db.versions.pin(tried.call.id, id)).toMatchObject({ number: null });
  expect(await tutti.api('GET', `${route}/versions`)).toMatchObject({ data: [{ number: 1 }] });
  await db.callers.record(tried.call.id, 'p', 'tester');
  expect(await db.callers.wasIn(tried.call.id, 'tester')).toBe(false);
});

describe('connections', () => {
  const routes = '/v1/connections';

  test('a key is stored encrypted, never comes back, and does not follow a new URL', async () => {
    const key = 'sk-very-secret';
    const created = await tutti.api('POST', routes, { name: 'Main', provider: 'openai', key });
    const { id, hasKey } = connectionRecord.parse(created);
    const url = 'https://vendor.example/v1';
    expect((await refusal('PATCH', `${routes}/${id}`, { url })).message).toMatch(/^key:/);
    await tutti.api('PATCH', `${routes}/${id}`, { url, key });
    const renamed = await tutti.api('PATCH', `${routes}/${id}`, { name: 'Spare' });

    const secret = fs.readFileSync(path.join(tutti.dataDir, 'secret-key'), 'utf8').trim();
    expect(await db.connections.open(id, new Vault(secret))).toMatchObject({ url, key });
    expect(hasKey).toBe(true);
    const everything = JSON.stringify([
      created,
      renamed,
      await tutti.api('GET', routes),
      await sql('SELECT * FROM "Connection"'),
      await sql('SELECT * FROM "AuditEntry"'),
      fs.readFileSync(path.join(tutti.dataDir, 'logs/server.log'), 'utf8'),
    ]);
    expect(everything).toContain('connection.update');
    expect(everything).not.toMatch(new RegExp(`${key}|${secret}`));
  });

  test('a private, missing or password-bearing URL is refused', async () => {
    for (const [url, message] of [
      [tutti.url.replace('127.0.0.1', '[::1]'), 'TUTTI_ALLOW_PRIVATE_HOSTS'],
      [null, 'url: is needed'],
      ['https://me:pass@vendor.example', 'password'],
    ]) {
      const { message: given } = await refusal('POST', routes, { name: 'A', provider: 'mcp', url });
      expect(given).toContain(message);
    }
  });

  test('one that a draft or the latest version uses cannot be deleted', async () => {
    const { id } = connectionRecord.parse(
      await tutti.api('POST', routes, { name: 'Ears', provider: 'deepgram' }),
    );
    const { route } = await createAgent();
    const stt = [{ kind: 'remote', connectionId: id }];
    const inUse = { code: 'conflict', message: expect.stringContaining('"Ada"') };
    await edit(route, { stt });
    expect(await refusal('DELETE', `${routes}/${id}`)).toMatchObject(inUse);
    await publish(route, {});
    await edit(route, { stt: [] });
    expect(await refusal('DELETE', `${routes}/${id}`)).toMatchObject(inUse);

    const { revision } = await publish(route, {});
    await tutti.api('DELETE', `${routes}/${id}`);
    expect(await refusal('POST', `${route}/rollback`, { number: 2, revision })).toMatchObject({
      details: [{ path: 'config.stt.0.connectionId' }],
    });
  });
});

describe('callers', () => {
  const memory = memoryConfig.parse({
    keys: ['name', 'city'].map((key) => ({ key, description: key })),
    keepDays: 7,
    excluded: ['private'],
  });

  test('memory is a patch at the end of a call: listed keys only, and the newer wins', async () => {
    const { id: agentId } = await createAgent({ memory });
    using first = await call({ agentId });
    using second = await call({ agentId });
    for (const [callId, identity, key, value] of [
      [first.id, 'ann', 'name', 'Anne'],
      [first.id, 'ann', 'city', 'Oslo'],
      [first.id, 'ann', 'card', '4111'],
      [first.id, 'private', 'name', 'Pat'],
      [second.id, 'ann', 'name', 'Ann'],
    ] as const) {
      await db.memories.learn({ callId, agentId, identity, key, value });
    }
    expect(await db.memories.recall(agentId, 'ann', memory)).toEqual({});

    await second.end();
    await first.end();
    await db.memories.merge(first.id);
    expect(await db.memories.recall(agentId, 'ann', memory)).toEqual({ name: 'Ann', city: 'Oslo' });
    expect(await db.memories.recall(agentId, 'ann', { ...memory, excluded: ['ann'] })).toEqual({});
    const days =
      'SELECT ("expiresAt" - "updatedAt")::text AS kept FROM "Memory" WHERE "agentId" = $1';
    expect(await sql(days, agentId)).toEqual([{ kept: '7 days' }, { kept: '7 days' }]);

    await sql(
      `UPDATE "Memory" SET "expiresAt" = "updatedAt" WHERE key = 'city' AND "agentId" = $1`,
      agentId,
    );
    expect(await db.memories.recall(agentId, 'ann', memory)).toEqual({ name: 'Ann' });
    await db.memories.deleteExpired();
    expect(await sql(days, agentId)).toHaveLength(1);
  });

  test('memory can be read and erased, even before it is merged', async () => {
    const { id: agentId, route } = await createAgent({ memory });
    using running = await call({ agentId, identity: 'cy' });
    const learn = (identity: string, key: string) =>
      db.memories.learn({ callId: running.id, agentId, identity, key, value: 'Oslo' });
    await Promise.all([learn('a/b', 'name'), learn('a/b', 'city'), learn('cy', 'name')]);
    await db.memories.merge(running.id);
    expect(await tutti.api('GET', `${route}/memories?limit=1`)).toMatchObject({
      data: [{ identity: 'a/b', entries: [{ key: 'city', value: 'Oslo' }, { key: 'name' }] }],
      nextCursor: 'a/b',
    });
    expect(await tutti.api('GET', `${route}/memories?cursor=a/b`)).toMatchObject({
      data: [{ identity: 'cy' }],
      nextCursor: null,
    });

    await learn('cy', 'city');
    expect(await refusal('DELETE', `${route}/memories`)).toMatchObject({ status: 400 });
    for (const target of [
      `${route}/memories?identity=a/b&key=city`,
      `${route}/memories?identity=a/b`,
      '/v1/memories?identity=cy',
    ]) {
      expect(await tutti.api('DELETE', target)).toEqual({ erased: 1 });
    }
    await db.memories.merge(running.id);
    expect(await tutti.api('GET', `${route}/memories`)).toMatchObject({ data: [] });
    expect(await db.callers.wasIn(running.id, 'cy')).toBe(false);
  });

  test('only the same identity can continue a call, and is counted as returning', async () => {
    const terms = { agentId: 'default', identity: 'customer-7' };
    using first = await call(terms);
    await first.client.request('chat:send', { text: 'My boiler leaks' });
    for (const identity of ['someone-else', undefined]) {
      expect(
        await refusal('POST', '/v1/calls', { ...terms, identity, continueCallId: first.id }),
      ).toMatchObject({ details: [{ path: 'continueCallId' }] });
    }

    using second = await call({ ...terms, continueCallId: first.id });
    await expect
      .poll(() => db.calls.continued(second.id, terms.identity), PATIENCE)
      .toMatchObject([{ text: 'My boiler leaks' }]);
    expect(await db.calls.continued(second.id, 'someone-else')).toEqual([]);
    const visits = 'SELECT "returning" FROM "Caller" WHERE identity = $1 ORDER BY "createdAt"';
    expect(await sql(visits, terms.identity)).toEqual([{ returning: false }, { returning: true }]);
    const summary = callerSummary.parse(await tutti.api('GET', '/v1/callers/summary'));
    expect(summary.returning).toBeGreaterThan(0);
    expect(summary.callers).toBeGreaterThanOrEqual(summary.returning);
  });

  test("an identity needs a personal invite, and reaches nobody else's client", async () => {
    const room = await createRoom(tutti);
    const route = `/v1/rooms/${room.id}/invites`;
    const identity = 'customer-8';
    expect((await refusal('POST', route, { identity })).message).toMatch(/needs a name/);
    using host = await BareClient.join(await room.invite({ role: 'host' }));
    const { url } = invite.parse(await tutti.api('POST', route, { name: 'Annika', identity }));
    using guest = await BareClient.connect(url);
    const { callId } = (await guest.join()).snapshot.room;
    await expect.poll(() => db.callers.wasIn(callId, identity), PATIENCE).toBe(true);
    await expect.poll(() => JSON.stringify(host.events), PATIENCE).toContain('Annika');
    expect(JSON.stringify([host.events, await host.request('room:sync')])).not.toContain(identity);
  });
});
