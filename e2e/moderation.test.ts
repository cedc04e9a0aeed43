import { launchInstallation, type Installation } from '@tutti/cli/installation';
import { previewInvite } from '@tutti/client';
import {
  CHAT_PAGE,
  clientRequests,
  invite,
  LIMITS,
  MEDIA_TEST,
  randomId,
  roomSnapshot,
  serverEvents,
  type Participant,
} from '@tutti/protocol';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { BareClient } from './support/bare-client.ts';
import { Crowd, expectHeard, expectView, type Person } from './support/crowd.ts';
import { Network } from './support/network.ts';
import { createRoom, PATIENCE, through, type TestRoom } from './support/rooms-only.ts';
import { sharedInstallation, type SharedInstallation } from './support/shared-installation.ts';

let tutti: SharedInstallation;
let crowd: Crowd;
/** It starts while the first tests are listening. */
let secondServer: Promise<Installation>;

beforeAll(async () => {
  crowd = new Crowd();
  tutti = await sharedInstallation('rooms-only');
  const { databaseUrl, redisUrl, apiKey } = tutti;
  secondServer = launchInstallation({
    args: ['--role', 'server'],
    env: { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl, TUTTI_API_KEY: apiKey },
  });
});
afterEach(() => crowd.leaveAll());
afterAll(async () => {
  await crowd[Symbol.asyncDispose]();
  await secondServer?.then(
    (other) => other.stop(),
    () => undefined,
  );
});

async function connect(link: string): Promise<BareClient> {
  const client = await BareClient.connect(link);
  onTestFinished(() => client[Symbol.dispose]());
  return client;
}

/** Someone with no audio. `resume` is what they would join with after a lost socket. */
async function enter(link: string, also: object = {}) {
  const client = await connect(link);
  const identity = { clientKey: randomId(), sessionId: randomId() };
  const { selfId: id, snapshot } = await client.join({ ...identity, ...also });
  const { callId } = snapshot.room;
  return { client, id, callId, identity, resume: { ...identity, resumeCallId: callId } };
}

async function roomWith(settings: object): Promise<TestRoom> {
  const room = await createRoom(tutti);
  await tutti.api('PATCH', `/v1/rooms/${room.id}`, settings);
  return room;
}

async function hostedCall(settings: object = {}) {
  const room = await roomWith(settings);
  const { client: host, callId } = await enter(await room.invite({ name: 'Hal', role: 'host' }));
  const path = `/v1/calls/${callId}`;
  const people = async (): Promise<Participant[]> =>
    roomSnapshot.parse(await tutti.api('GET', `${path}/live`)).participants;
  return { room, host, callId, path, people };
}

async function expectLast(client: BareClient, name: string, payload: object): Promise<void> {
  await expect.poll(() => client.received(name).at(-1), PATIENCE).toMatchObject(payload);
}

async function expectRefusal(link: string, code: string, also: object = {}): Promise<BareClient> {
  const client = await connect(link);
  await expect(client.join(also)).rejects.toMatchObject({ code });
  return client;
}

describe('what is heard', () => {
  /** Ann's socket is down, so her client learns of no order and goes on sending. */
  async function withAnnCutOff(network: Network) {
    const call = await hostedCall();
    const annLink = await call.room.invite({ name: 'Ann' });
    const actors = await call.room.invite({ role: 'actor' });
    const [ann, bob, cy] = await Promise.all([
      crowd.join('Ann', network.link(annLink)),
      crowd.join('Bob', actors),
      crowd.join('Cy', actors),
    ]);
    network.cutSockets();
    await Promise.all([expectHeard(ann, bob, 500), expectHeard(cy, ann, 900)]);

    async function expectUnheard(hz: number): Promise<void> {
      // The media node catches up with the room before it answers this.
      await call.host.request('media:open');
      await ann.say(0, hz, hz, 0);
      // Had her words got through, they would be heard before these.
      await expect
        .poll(() => cy.say(hz + 100).then(() => heardBy(bob)), PATIENCE)
        .toContain(hz + 100);
      expect(await heardBy(bob)).not.toContain(hz);
    }
    const participantId = (await ann.view()).selfId;
    return { ...call, ann, bob, cy, annLink, participantId, expectUnheard };
  }

  async function heardBy(person: Person): Promise<number[]> {
    return Object.keys((await person.view()).heard).map(Number);
  }

  test("a host's mute holds against her client and her reconnect, until she unmutes", async () => {
    await using network = await Network.open(tutti.url);
    const { host, ann, bob, participantId, expectUnheard } = await withAnnCutOff(network);
    await host.request('host:order', { participantId, muted: true });
    const bytesBefore = await network.rtpBytesUp();
    await expectUnheard(1300);
    expect((await network.rtpBytesUp()) - bytesBefore).toBeGreaterThan(500);
    await expect(host.request('host:order', { participantId, muted: false })).rejects.toThrow(
      'muted:',
    );

    network.restoreSockets();
    await expectView(ann, { signalling: 'connected', muted: true });
    await ann.mute(false);
    await expectHeard(ann, bob, 700);
  });

  test('a listener hears and is not heard, and once removed she hears nothing and stays out', async () => {
    await using network = await Network.open(tutti.url);
    const { host, ann, cy, annLink, participantId, expectUnheard } = await withAnnCutOff(network);
    await host.request('host:policy', { stage: true });
    await expectUnheard(1300);
    await expectHeard(cy, ann, 1100);

    await host.request('host:remove', { participantId });
    await expectUnheard(1700);
    expect(await heardBy(ann)).not.toContain(1800);
    network.restoreSockets();
    await expectView(ann, { signalling: 'closed', closedBy: 'removed' });
    await expectRefusal(annLink, 'invite_revoked');
    await expect(previewInvite(annLink)).rejects.toMatchObject({ code: 'invite_revoked' });
  });
});

test('only a host moderates', async () => {
  const { room, people } = await hostedCall();
  const participantId = (await people())[0]?.id;
  for (const role of ['attendee', 'actor']) {
    const { client } = await enter(await room.invite({ role }));
    for (const name of ['order', 'muteAll', 'remove', 'policy', 'admit']) {
      await expect(
        client.request(`host:${name}`, { participantId, muted: true, locked: true, admit: true }),
      ).rejects.toMatchObject({ code: 'forbidden' });
    }
    expect(client.received('room:waiting')).toEqual([]);
  }
});

test('after a removal and a lock, nobody new gets in by a shared invite, but the rest reconnect', async () => {
  const { room, path } = await hostedCall();
  const link = await room.invite();
  const [ann, bob] = [await enter(link), await enter(link)];
  await tutti.api('DELETE', `${path}/participants/${ann.id}`);
  await tutti.api('PATCH', `${path}/policy`, { locked: true });

  await expectLast(ann.client, 'room:closed', { code: 'removed' });
  await expectRefusal(link, 'removed', ann.resume);
  await expectRefusal(link, 'invite_revoked');
  await expectRefusal(await room.invite(), 'room_locked');
  expect(await enter(link, bob.resume)).toMatchObject({ id: bob.id });
});

test('the operator lists and revokes invites', async () => {
  const room = await createRoom(tutti);
  const path = `/v1/rooms/${room.id}/invites`;
  const { id, url } = invite.parse(await tutti.api('POST', path, { name: 'Ann' }));
  await tutti.api('DELETE', `/v1/invites/${id}`);
  expect(await tutti.api('GET', path)).toMatchObject({
    data: [{ id, name: 'Ann', revokedAt: expect.any(String) }],
  });
  const client = await expectRefusal(url, 'invite_revoked');
  await expect(client.request('media:test')).rejects.toMatchObject({ code: 'invite_revoked' });
  expect(await room.calls()).toEqual([]);
});

test('people wait on another server, with no sight or sound of the room, before and after a host', async () => {
  const other = await secondServer;
  const room = await roomWith({ waitingRoom: true });
  const knock = async (name: string): Promise<BareClient> =>
    expectRefusal(through(other.url, await room.invite({ name })), 'waiting');
  const [ann, bob, cy, di] = [
    await knock('Ann'),
    await knock('Bob'),
    await knock('Cy'),
    await knock('Di'),
  ];
  const hostLink = await room.invite({ role: 'host' });
  const { client: host } = await enter(hostLink);
  di[Symbol.dispose]();
  await expectLast(host, 'room:waiting', [{ name: 'Ann' }, { name: 'Bob' }, { name: 'Cy' }]);
  expect(await room.calls()).toHaveLength(1);

  await host.request('chat:send', { text: 'Not for them' });
  for (const name of ['media:open', 'room:sync', 'chat:history']) {
    await expect(cy.request(name, { beforeMs: 1e6 })).rejects.toMatchObject({ code: 'waiting' });
  }
  const [first, second] = serverEvents['room:waiting'].parse(host.received('room:waiting').at(-1));
  await host.request('host:admit', { participantId: first?.id, admit: true });
  await host.request('host:admit', { participantId: second?.id, admit: false });
  await expectLast(bob, 'room:closed', { code: 'forbidden' });
  await expectLast(ann, 'room:admitted', {});
  await ann.join();
  await ann.request('room:leave');
  await host.request('room:leave');

  const next = await enter(hostLink);
  await expectLast(next.client, 'room:waiting', [{ name: 'Cy' }]);
  expect(cy.events).toEqual([]);
  await tutti.api('POST', `/v1/calls/${next.callId}/end`);
  await expectLast(cy, 'room:closed', { code: 'call_ended' });
});

test("someone who is moved passes the new room's door, and their own link still works", async () => {
  const [from, to] = [await hostedCall(), await hostedCall({ waitingRoom: true })];
  await to.host.request('host:policy', { locked: true });
  const link = await from.room.invite({ name: 'Ann' });
  const ann = await enter(link);
  await tutti.api('POST', `${from.path}/participants/${ann.id}/move`, { roomId: to.room.id });
  expect(await from.people()).toMatchObject([{ name: 'Hal' }]);

  await expectLast(ann.client, 'room:moved', {});
  const { token } = serverEvents['room:moved'].parse(ann.client.received('room:moved')[0]);
  expect(await enter(`${tutti.url}/join#${token}`)).toMatchObject({
    id: ann.id,
    callId: to.callId,
  });
  await expectLast(await expectRefusal(link, 'conflict', ann.resume), 'room:moved', { token });
  expect(await enter(link)).toMatchObject({ callId: from.callId });
});

test('an observer passes the door, is seen, cannot speak or chat, and keeps no call going', async () => {
  const { host, path, people } = await hostedCall({ waitingRoom: true });
  const { url } = invite.parse(await tutti.api('POST', `${path}/listen`));
  const { client } = await enter(url);
  expect(await people()).toMatchObject([{}, { observer: true, muted: true }]);
  for (const name of ['self:mute', 'chat:send']) {
    await expect(client.request(name, { muted: false, text: 'Hi' })).rejects.toMatchObject({
      code: 'forbidden',
    });
  }
  await host.request('room:leave');
  await expectLast(client, 'room:closed', { code: 'call_ended' });
});

test('a companion acts as its person for just as long as they are there', async () => {
  const { room, people } = await hostedCall();
  const link = await room.invite({ name: 'Ann' });
  const companion = { companion: true };
  await expectRefusal(link, 'not_joined', companion);
  const ann = await enter(link, { muted: true });
  await (await enter(link, companion)).client.request('room:leave');
  const { client: twin } = await enter(link, companion);
  const again = await enter(link, ann.resume);

  await twin.request('self:mute', { muted: false });
  await twin.request('self:hand', { raised: true });
  expect(await twin.request('chat:send', { text: 'Hi' })).toMatchObject({ participantId: ann.id });
  await expect(twin.request('media:open')).rejects.toMatchObject({ code: 'forbidden' });
  expect(await people()).toMatchObject([
    {},
    { connected: true, muted: false, handRaisedAtMs: expect.any(Number) },
  ]);
  await again.client.request('room:leave');
  await expectLast(twin, 'room:closed', { code: 'not_joined' });
});

test('reactions and announcements reach everyone, quality nobody, and old chat comes in pages', async () => {
  const { room, host, callId } = await hostedCall();
  const link = await room.invite();
  const ann = await enter(link);
  await ann.client.request('self:quality', {
    loss: 0,
    jitterMs: 1,
    roundTripMs: 9,
    transport: 'udp',
  });
  await ann.client.request('self:react', { kind: 'heart' });
  await tutti.api('POST', '/v1/announcements', { text: 'Five minutes', callId });
  await expectLast(host, 'room:reactions', [{ participantId: ann.id, kind: 'heart' }]);
  await expectLast(host, 'room:announcement', { text: 'Five minutes' });
  expect(JSON.stringify(host.events)).not.toContain('jitterMs');

  const { burst } = LIMITS.chatMessages;
  let sent = 0;
  while (sent <= CHAT_PAGE + burst) {
    const { client } = await enter(link);
    const texts = Array.from({ length: burst }, () => String(sent++));
    await Promise.all(texts.map((text) => client.request('chat:send', { text })));
  }
  const page = async (beforeMs = 2 ** 31 - 1) =>
    clientRequests['chat:history'].response.parse(await host.request('chat:history', { beforeMs }));
  const latest = await page();
  const older = await page(latest.messages[0]?.startMs);
  expect([latest.more, older.more]).toEqual([true, false]);
  const texts = [...older.messages, ...latest.messages].map(({ text }) => Number(text));
  expect(texts.toSorted((a, b) => a - b)).toEqual([...Array(sent).keys()]);
});

test('a connection test begins no call, and a socket gets only a few', async () => {
  const room = await createRoom(tutti);
  const client = await connect(await room.invite());
  for (let n = 0; n < MEDIA_TEST.perSocket; n++) await client.request('media:test');
  await expect(client.request('media:test')).rejects.toMatchObject({ code: 'rate_limited' });
  expect(await room.calls()).toEqual([]);
});

describe('races', () => {
  test('leaving in the middle of a join leaves no ghost', async () => {
    const { room, people } = await hostedCall();
    const client = await connect(await room.invite());
    await Promise.all([client.join(), client.request('room:leave')]);
    expect(await people()).toMatchObject([{ name: 'Hal' }]);
  });

  test('nobody stays in a call that is ended as they join', async () => {
    for (let n = 0; n < 5; n++) {
      const { id, url } = invite.parse(
        await tutti.api('POST', '/v1/calls', { agentId: 'default' }),
      );
      const client = await connect(url);
      const [answer] = await Promise.all([
        client.join().catch((error: unknown) => error),
        tutti.api('POST', `/v1/calls/${id}/end`),
      ]);
      await expect
        .poll(() => client.received('room:closed')[0] ?? answer, PATIENCE)
        .toMatchObject({ code: 'call_ended' });
      expect(await tutti.api('GET', `/v1/calls/${id}`)).toMatchObject({
        endReason: 'ended_by_api',
      });
    }
  });
});
