import fs from 'node:fs';
import path from 'node:path';
import { launchInstallation, type Installation } from '@tutti/cli/installation';
import {
  adminRecord,
  auditEntry,
  LIMITS,
  pageOf,
  randomId,
  sessionRecord,
  signInLink,
} from '@tutti/protocol';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { AdminBrowser, Watcher } from './support/admin-client.ts';
import { BareClient } from './support/bare-client.ts';
import { createNightFerry } from './support/night-ferry.ts';
import { occupySeat } from './support/occupy-seat.ts';
import { createRoom, launchRoomsOnly, PATIENCE } from './support/rooms-only.ts';

const PASSWORD = 'a long way from home';
const SUPPORT_URL = 'mailto:help@example.org';
const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';
const IPHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1';

let tutti: Installation;
/** A second server of the same installation. */
let other: Installation;
beforeAll(async () => {
  tutti = await launchRoomsOnly({ env: { TUTTI_SUPPORT_URL: SUPPORT_URL } });
  const { databaseUrl, redisUrl, apiKey } = tutti;
  other = await launchInstallation({
    args: ['--role', 'server'],
    env: { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl, TUTTI_API_KEY: apiKey },
  });
});
afterAll(async () => {
  await other?.stop();
  await tutti?.stop();
});

const tokenOf = (link: string) => new URL(link).hash.slice(1);

async function openLink(terms = {}) {
  const { url } = signInLink.parse(await tutti.api('POST', '/v1/admin/sign-in-links', terms));
  const browser = new AdminBrowser(tutti.url, { 'user-agent': FIREFOX });
  await browser.send('POST /v1/admin/session', { token: tokenOf(url) });
  return browser;
}

async function newAdmin(name = 'Ada') {
  const [browser, email] = [await openLink(), `${randomId()}@example.org`];
  await browser.send('POST /v1/admin/accounts', { email, name, password: PASSWORD });
  const { data } = pageOf(adminRecord).parse(await tutti.api('GET', '/v1/admin/accounts?limit=1'));
  return { browser, email, id: data[0]?.id };
}

async function signIn(email: string, password: string, address = '192.0.2.1', server = tutti) {
  const browser = new AdminBrowser(server.url, { 'x-forwarded-for': address });
  return { browser, ...(await browser.send('POST /v1/admin/session', { email, password })) };
}

async function statusOf(browser: AdminBrowser, request: string, body?: object) {
  return (await browser.send(request, body)).status;
}

async function latestAudit(limit: number) {
  const page = pageOf(auditEntry).parse(await tutti.api('GET', `/v1/admin/audit?limit=${limit}`));
  return page.data.toReversed();
}

describe('accounts', () => {
  test('a link makes one account, whose password is stored only as a hash', async () => {
    const browser = await openLink();
    expect((await browser.send('GET /v1/admin/session')).body).toMatchObject({ kind: 'link' });
    expect(await statusOf(browser, 'POST /v1/admin/sign-in-links')).toBe(403);
    const account = { email: ' Ada@Example.org', name: 'Ada', password: PASSWORD };
    const create = 'POST /v1/admin/accounts';
    expect(await statusOf(browser, create, { ...account, password: 'short' })).toBe(400);
    expect(await statusOf(browser, create, account)).toBe(201);
    expect(await statusOf(browser, create, { ...account, email: 'b@example.org' })).toBe(403);
    expect(await statusOf(await openLink(), create, account)).toBe(409);

    const { body, headers } = await signIn('ADA@example.org', PASSWORD);
    expect(body).toMatchObject({ kind: 'account', admin: { email: 'ada@example.org' } });
    expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
    const wrong = { status: 401, body: { error: { message: expect.stringMatching(/email or/) } } };
    expect(await signIn('ada@example.org', 'not the password')).toMatchObject(wrong);
    expect(await signIn('nobody@example.org', PASSWORD)).toMatchObject(wrong);

    const client = new pg.Client(tutti.databaseUrl);
    await client.connect();
    const { rows } = await client.query("SELECT schema_to_xml('public', true, false, '')");
    await client.end();
    const logs = fs.globSync(path.join(tutti.dataDir, 'logs/*.log'));
    const log = logs.map((file) => fs.readFileSync(file, 'utf8')).join('');
    expect(JSON.stringify(rows)).toContain('$argon2id$');
    expect(JSON.stringify(rows) + log).not.toMatch(new RegExp(`${PASSWORD}|not the password`));
  });

  test('wrong passwords are limited across servers, and the owner still gets in', async () => {
    const { email } = await newAdmin();
    await signIn(email, PASSWORD, '192.0.2.2');
    const { perAccountAndAddress, perAccount } = LIMITS.failedSignIns;
    for (let host = 0; host < perAccount / perAccountAndAddress; host++) {
      const tries = await Promise.all(
        Array.from({ length: perAccountAndAddress + 2 }, (_, index) =>
          signIn(email, 'a wrong guess', `198.51.100.${host}`, index % 2 ? tutti : other),
        ),
      );
      expect(tries.filter(({ status }) => status === 401)).toHaveLength(perAccountAndAddress);
    }
    const stranger = await signIn(email, PASSWORD, '203.0.113.1');
    expect(stranger.status).toBe(429);
    expect(Number(stranger.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await signIn(email, PASSWORD, '192.0.2.2')).status).toBe(201);
  });

  test('a revoked session loses its dashboard, on whichever server that is', async () => {
    const { browser, email } = await newAdmin();
    const laptop = (await signIn(email, PASSWORD)).browser;
    const cookie = laptop.cookie.replace(new URL(tutti.url).port, new URL(other.url).port);
    using watcher = new Watcher(other.url, { headers: { cookie } });
    await expect.poll(() => watcher.view, PATIENCE).toBeDefined();

    const { body } = await browser.send('GET /v1/admin/sessions?limit=2');
    const [theirs, mine] = pageOf(sessionRecord).parse(body).data;
    expect(mine).toMatchObject({ current: true, browser: 'Firefox 140', admin: { email } });
    expect(await statusOf(browser, `DELETE /v1/admin/sessions/${theirs?.id}`)).toBe(200);
    await expect.poll(() => watcher.socket.connected, PATIENCE).toBe(false);
    expect(watcher.refusal).toMatchObject({ code: 'unauthorized' });
    expect(await statusOf(laptop, 'GET /v1/rooms')).toBe(401);

    const phone = (await signIn(email, PASSWORD)).browser;
    await browser.send('DELETE /v1/admin/sessions');
    expect(await statusOf(phone, 'GET /v1/rooms')).toBe(401);
    expect(await statusOf(browser, 'GET /v1/rooms')).toBe(200);
  });

  test('a new password ends other sessions, and the API key can reset a lost one', async () => {
    const { browser, email } = await newAdmin();
    const laptop = (await signIn(email, PASSWORD)).browser;
    const [change, password] = ['PUT /v1/admin/password', 'the second password'];
    expect(await statusOf(browser, change, { password })).toBe(400);
    expect(await statusOf(browser, change, { password, currentPassword: PASSWORD })).toBe(200);
    expect(await statusOf(laptop, 'GET /v1/rooms')).toBe(401);
    expect((await signIn(email, PASSWORD)).status).toBe(401);
    expect(await statusOf(browser, 'POST /v1/admin/sign-in-links', { email })).toBe(403);

    const recovering = await openLink({ email });
    expect(await statusOf(recovering, 'GET /v1/rooms')).toBe(403);
    expect(await statusOf(recovering, change, { password: 'the third password' })).toBe(200);
    expect(await statusOf(recovering, 'GET /v1/rooms')).toBe(200);
    expect(await statusOf(browser, 'GET /v1/rooms')).toBe(401);
    expect((await signIn(email, 'the third password')).status).toBe(201);
  });

  test("a removed admin's sessions and unused links stop working", async () => {
    const [ada, ben] = [await newAdmin(), await newAdmin('Ben')];
    const link = signInLink.parse((await ben.browser.send('POST /v1/admin/sign-in-links')).body);
    expect(await statusOf(ada.browser, `DELETE /v1/admin/accounts/${ada.id}`)).toBe(409);
    expect(await statusOf(ada.browser, `DELETE /v1/admin/accounts/${ben.id}`)).toBe(200);
    expect(await statusOf(ben.browser, 'GET /v1/rooms')).toBe(401);
    const token = tokenOf(link.url);
    expect(await statusOf(ben.browser, 'POST /v1/admin/session', { token })).toBe(401);
  });
});

test('the audit log says who did what, and not what they wrote', async () => {
  const show = await createNightFerry(tutti);
  const { browser, email, id } = await newAdmin('Cy');
  await signIn(email, 'a wrong guess');
  await browser.send(`POST /v1/shows/${show.id}/phase`, { phase: 'intro' });
  await browser.send('POST /v1/announcements', { text: 'Five minutes' });
  await browser.send('GET /v1/rooms');
  await browser.send('POST /v1/calls/gone/mute-all');
  const csv = `${tutti.url}/v1/shows/${show.id}/attendees.csv`;
  expect(await (await fetch(csv, { headers: { cookie: browser.cookie } })).text()).toContain('Ada');
  await browser.send('DELETE /v1/admin/session');

  const entries = await latestAudit(9);
  expect(entries).toMatchObject([
    { actorName: 'API key', action: 'admin.link' },
    { actorName: 'Sign-in link', action: 'session.start' },
    { actorName: 'Sign-in link', action: 'admin.create', details: { adminId: id, email } },
    { actorId: null, action: 'session.refuse', details: { email, address: '192.0.2.1' } },
    { actorId: id, action: 'show.phase', details: { showName: 'The Night Ferry', phase: 'intro' } },
    { actorName: 'Cy', action: 'announcement.send' },
    { action: 'call.mute_all', details: { callId: 'gone', status: 404 } },
    { action: 'show.export_links', details: { showId: show.id } },
    { actorId: id, action: 'session.end' },
  ]);
  expect(JSON.stringify(entries)).not.toContain('Five minutes');
});

describe('the dashboard', () => {
  test('is closed to strangers, to invites and to pages from elsewhere', async () => {
    const { cookie } = await openLink();
    using stranger = new Watcher(tutti.url, {});
    using guest = new Watcher(tutti.url, { token: tokenOf(tutti.roomUrl) });
    using page = new Watcher(tutti.url, { headers: { cookie, origin: 'https://a.example' } });
    await expect
      .poll(() => [stranger.refusal, guest.refusal, page.refusal], PATIENCE)
      .toMatchObject([{ code: 'unauthorized' }, { code: 'unauthorized' }, { code: 'forbidden' }]);
  });

  test('follows a call on another server, and has its history for a latecomer', async () => {
    using watcher = new Watcher(other.url, { token: tutti.apiKey });
    const room = await createRoom(tutti, 'default');
    await room.invite({ name: 'Ben' });
    using ada = await BareClient.connect(await room.invite({ name: 'Ada' }));
    const { selfId, snapshot } = await ada.join();
    const { callId } = snapshot.room;
    const call = () => watcher.view?.calls.find(({ id }) => id === callId);
    await expect
      .poll(call, PATIENCE)
      .toMatchObject({ people: [{ name: 'Ada', quality: null }], missing: [{ name: 'Ben' }] });

    await using seat = await occupySeat(tutti, callId);
    const quality = { loss: 0.1, jitterMs: 20, roundTripMs: 80, transport: 'udp' };
    const timings = {
      pauseMs: 1,
      transcriptMs: 2,
      firstTextMs: 3,
      firstAudioMs: 4,
      turnEndMs: 5,
      playoutMs: 600,
    };
    const report = { id: 'turn', agentId: 'default', askerId: selfId, startMs: 0, timings };
    // Said again and again, since the server that keeps the history may not follow the call yet.
    const converse = async () => {
      await ada.request('self:quality', quality);
      await seat.room.publish({ type: 'speaking', ids: [selfId] });
      await seat.room.publish({ type: 'turn', report });
      return { call: call(), turns: watcher.view?.turns, samples: watcher.view?.samples };
    };
    const measured = expect.objectContaining({ people: 1, calls: 1, loss: 0.1, replyMs: 600 });
    await expect.poll(converse, { ...PATIENCE, interval: 250 }).toMatchObject({
      call: { speakingIds: [selfId], people: [{ quality }, { role: 'agent' }] },
      turns: [{ agentName: 'Nova', roomName: 'Studio', timings }],
      samples: expect.arrayContaining([measured]),
    });
    await expect
      .poll(() => watcher.view?.system, PATIENCE)
      .toMatchObject({
        problems: [],
        servers: [expect.anything(), expect.anything()],
        mediaNodes: [{ workers: 2 }],
        queue: { waiting: 0 },
      });
    expect(JSON.stringify(watcher.events)).not.toMatch(/"(grant|link|mediaNodeId)"/);

    using latecomer = new Watcher(tutti.url, { token: tutti.apiKey });
    await tutti.api('DELETE', `/v1/calls/${callId}/participants/${selfId}`);
    expect(await latestAudit(1)).toMatchObject([
      { action: 'participant.remove', details: { participantName: 'Ada', callName: 'Studio' } },
    ]);
    await tutti.api('POST', `/v1/calls/${callId}/end`);
    await expect.poll(() => latecomer.view?.samples, PATIENCE).toContainEqual(measured);
    await expect.poll(call, PATIENCE).toBeUndefined();
    await expect
      .poll(() => JSON.stringify(watcher.events), PATIENCE)
      .toContain('dashboard:audited');
  });

  test("shows a show's people, and their errors with no token in them", async () => {
    using watcher = new Watcher(other.url, { token: tutti.apiKey });
    const show = await createNightFerry(tutti);
    const invite = await (await createRoom(tutti)).invite();
    const report = (link: string) =>
      new AdminBrowser(tutti.url, {
        authorization: `Bearer ${tokenOf(link)}`,
        'user-agent': IPHONE,
      }).send('POST /v1/client-errors', { kind: 'audio', message: `At ${link}`, name: 'Zed' });
    await report(show.linkOf('Kit'));
    await report(invite);
    const message = expect.stringMatching(/#\[token\]$/);
    await expect
      .poll(() => watcher.view?.errors, PATIENCE)
      .toMatchObject([
        { name: 'Kit', role: 'actor', place: 'The Night Ferry', device: 'iPhone', message },
        { name: 'Zed', place: 'Studio', browser: 'Safari 18', os: 'iOS 18.5', message },
      ]);
    await expect
      .poll(() => watcher.view?.shows.find(({ id }) => id === show.id)?.people, PATIENCE)
      .toContainEqual(expect.objectContaining({ name: 'Kit', online: false }));

    expect((await report(`${tutti.url}/join#wrong`)).status).toBe(401);
    const { perLinkAndAddress: length } = LIMITS.clientErrors;
    const flood = await Promise.all(Array.from({ length }, () => report(invite)));
    expect(flood.filter(({ status }) => status === 429)).toHaveLength(1);
    const support = await new AdminBrowser(tutti.url).send('GET /v1/support');
    expect(support.body).toEqual({ url: SUPPORT_URL });
  });
});
