import { launchInstallation } from '@tutti/cli/installation';
import {
  callRecord,
  clientRequests,
  pageOf,
  showPass,
  showRecord,
  showSummary,
  type RoomSnapshot,
} from '@tutti/protocol';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { BareClient } from './support/bare-client.ts';
import { createRoom, PATIENCE, through } from './support/rooms-only.ts';
import { sharedInstallation, type SharedInstallation } from './support/shared-installation.ts';
import { ShowClient } from './support/show-client.ts';

const PLAN = {
  name: 'Night Ferry',
  startsAt: '2030-05-01T20:00:00+02:00',
  endUrl: 'https://example.com/bar',
  groupSize: 2,
  groups: [
    { id: 'red', name: 'Red' },
    { id: 'blue', name: 'Blue' },
  ],
  scenes: [
    {
      id: 'galley',
      name: 'Galley',
      character: { name: 'Cook', brief: 'Hide the soup.' },
      agentId: 'default',
    },
    { id: 'bridge', name: 'Bridge', character: { name: 'Captain' }, agentId: 'default' },
  ],
  items: [{ id: 'key', name: 'Brass key' }],
};

let tutti: SharedInstallation;
let clients = new DisposableStack();

beforeAll(async () => {
  tutti = await sharedInstallation('rooms-only');
});
afterEach(() => {
  clients.dispose();
  clients = new DisposableStack();
});

async function createShow() {
  const record = showRecord.parse(await tutti.api('POST', '/v1/shows', PLAN));
  const path = `/v1/shows/${record.id}`;
  return {
    path,
    record,
    add: async (person: object) =>
      showPass.parse(await tutti.api('POST', `${path}/people`, person)),
    setPhase: (phase: string) => tutti.api('POST', `${path}/phase`, { phase }),
    read: async () => showRecord.parse(await tutti.api('GET', path)),
  };
}

async function enter(link: string, companion = false) {
  return clients.use(await ShowClient.enter(link, companion));
}

async function join(link: string, also: object = {}) {
  const client = clients.use(await BareClient.connect(link));
  await client.join(also);
  return client;
}

async function snapshotOf(client: BareClient): Promise<RoomSnapshot> {
  return clientRequests['room:sync'].response.parse(await client.request('room:sync', {})).snapshot;
}

async function namesWith(client: BareClient) {
  return (await snapshotOf(client)).participants.map(({ name }) => name);
}

async function seatsWith(client: BareClient) {
  const { agents } = (await snapshotOf(client)).room;
  return agents.map(({ name, controls }) => ({ name, silenced: controls.silenced }));
}

function send(
  method: string,
  path: string,
  token: string,
  body?: string | Uint8Array<ArrayBuffer>,
) {
  return fetch(tutti.url + path, { method, body, headers: { authorization: `Bearer ${token}` } });
}

function tokenOf(link: string): string {
  return new URL(link).hash.slice(1);
}

test('a show runs from lobby to end, and nobody stays in a room that they were moved from', async () => {
  const show = await createShow();
  const ann = await enter((await show.add({ name: 'Ann' })).url);
  const bob = await enter((await show.add({ name: 'Bob' })).url);
  const host = await enter((await show.add({ name: 'Hal', role: 'host' })).url);
  const annInRed = await join(ann.linkTo('room'));
  const bobsOldLink = bob.linkTo('room');
  const bobInRed = await join(bobsOldLink);
  const { callId } = (await snapshotOf(annInRed)).room;
  expect(await namesWith(annInRed)).toEqual(['Ann', 'Bob']);

  await tutti.api('PATCH', `${show.path}/people/${bob.view.self.id}`, { groupId: 'blue' });
  expect(await namesWith(annInRed)).toEqual(['Ann']);
  await expect.poll(() => bobInRed.socket.connected, PATIENCE).toBe(false);
  await expect(join(bobsOldLink)).rejects.toMatchObject({ code: 'forbidden' });
  await expect(join(bobsOldLink, { resumeCallId: callId })).rejects.toMatchObject({
    code: 'forbidden',
  });
  await expect.poll(() => bob.view.group?.name, PATIENCE).toBe('Blue');
  expect(await namesWith(await join(bob.linkTo('room')))).toEqual(['Bob']);

  const annsLink = ann.linkTo('room');
  await show.setPhase('intro');
  await expect.poll(() => ann.view.phase, PATIENCE).toBe('intro');
  expect(ann.linkTo('room')).toBe(annsLink);
  const stageLink = ann.linkTo('broadcast');
  const onStage = await join(host.linkTo('room'));
  await join(stageLink);
  const ida = await enter((await show.add({ name: 'Ida', role: 'actor' })).url);
  await join(ida.linkTo('broadcast'));
  expect((await snapshotOf(onStage)).participants).toMatchObject([
    { name: 'Hal', floor: 'speaker' },
    { name: 'Ann', floor: 'listener' },
    { name: 'Ida', floor: 'listener' },
  ]);

  await show.setPhase('free_play');
  expect(await namesWith(onStage)).toEqual(['Hal']);
  await expect(join(stageLink)).rejects.toMatchObject({ code: 'forbidden' });

  expect(ann.view.endUrl).toBeNull();
  await show.setPhase('ended');
  await expect.poll(() => ann.view, PATIENCE).toMatchObject({ room: null, endUrl: PLAN.endUrl });
  const call = async () => callRecord.parse(await tutti.api('GET', `/v1/calls/${callId}`));
  await expect.poll(call, PATIENCE).toMatchObject({ endReason: 'ended_by_api' });
  await expect(join(annsLink)).rejects.toMatchObject({ code: 'call_ended' });

  await show.setPhase('finale');
  expect(await namesWith(await join(annsLink))).toEqual(['Ann']);
});

test('an actor visits a group, and an understudy covers while they are gone', async () => {
  const show = await createShow();
  const pass = await show.add({ name: 'Ida', role: 'actor', sceneId: 'galley' });
  const ann = await enter((await show.add({ name: 'Ann' })).url);
  const annInRed = await join(ann.linkTo('room'));
  const galley = () => ann.view.scenes[0];

  const twin = await enter(pass.url, true);
  expect(twin.view.self.online).toBe(false);
  expect(galley()).toMatchObject({ status: 'open', playedBy: 'understudy' });
  const ida = await enter(pass.url);
  await expect.poll(galley, PATIENCE).toMatchObject({ playedBy: 'actor' });
  const backstageLink = ida.linkTo('room');

  await show.setPhase('free_play');
  await ann.request('show:choose', { sceneId: 'galley' });
  expect(ann.view.group?.sceneId).toBe('galley');
  await expect.poll(() => ida.view.group?.name, PATIENCE).toBe('Red');
  await expect(join(backstageLink)).rejects.toMatchObject({ code: 'forbidden' });
  const redLink = ida.linkTo('room');
  const idaInRed = await join(redLink);
  const seats = () => seatsWith(annInRed);
  await expect.poll(seats, PATIENCE).toEqual([{ name: 'Cook', silenced: true }]);

  await twin.request('show:give', { groupId: 'red', itemId: 'key' });
  await expect.poll(() => ann.view.items, PATIENCE).toMatchObject([{ name: 'Brass key' }]);

  await idaInRed.request('room:leave', {});
  await expect.poll(seats, PATIENCE).toEqual([{ name: 'Cook', silenced: false }]);
  await expect.poll(galley, PATIENCE).toMatchObject({ status: 'occupied', playedBy: 'understudy' });
  await join(redLink);
  await expect.poll(seats, PATIENCE).toEqual([{ name: 'Cook', silenced: true }]);
  await expect.poll(galley, PATIENCE).toMatchObject({ playedBy: 'actor' });

  await twin.request('show:endVisit');
  expect(await namesWith(annInRed)).toEqual(['Ann']);
  await expect.poll(seats, PATIENCE).toEqual([]);
  await expect(join(redLink)).rejects.toMatchObject({ code: 'forbidden' });

  await tutti.api('POST', `${show.path}/groups/red/move`, { sceneId: 'bridge' });
  await expect.poll(seats, PATIENCE).toEqual([{ name: 'Captain', silenced: false }]);
  expect(JSON.stringify([ann.views, annInRed.events])).not.toContain('soup');
});

test('a link does what its holder may do, until they are removed', async () => {
  const show = await createShow();
  const annsPass = await show.add({ name: 'Ann', email: 'ann@example.com' });
  const bobsPass = await show.add({ name: 'Bob' });
  const idasPass = await show.add({ name: 'Ida', role: 'actor', sceneId: 'galley' });
  const paths = [annsPass, idasPass].map(({ url }) => new URL(url).pathname);
  expect(paths).toEqual(['/show', '/actor']);
  const token = tokenOf(annsPass.url);
  const preview: unknown = await (await send('GET', '/v1/show', token)).json();
  expect(preview).toMatchObject({ name: 'Ann', groupName: 'Red', hasAgents: true });

  const invite = await (await createRoom(tutti)).invite();
  const forged = annsPass.url.replace(annsPass.id, idasPass.id);
  await expect(enter(invite)).rejects.toMatchObject({ code: 'unauthorized' });
  await expect(enter(forged)).rejects.toMatchObject({ code: 'unauthorized' });
  await expect(join(annsPass.url)).rejects.toMatchObject({ code: 'unauthorized' });
  expect((await send('GET', `${show.path}/attendees.csv`, token)).status).toBe(401);
  const outside = clients.use(await ShowClient.connect(annsPass.url));
  await expect(outside.request('show:endVisit')).rejects.toMatchObject({ code: 'not_joined' });

  const ann = await enter(annsPass.url);
  const bob = await enter(bobsPass.url);
  const ida = await enter(idasPass.url);
  await show.setPhase('free_play');
  const refusals = [
    [bob, 'show:choose', { sceneId: 'galley' }, 'forbidden'],
    [ida, 'show:choose', { sceneId: 'galley' }, 'forbidden'],
    [ann, 'show:give', { groupId: 'red', itemId: 'key' }, 'forbidden'],
    [ann, 'show:character', { name: 'Me' }, 'forbidden'],
    [ida, 'show:give', { groupId: 'red', itemId: 'key' }, 'conflict'],
    [ann, 'show:look', { sceneId: 7 }, 'invalid_request'],
  ] as const;
  for (const [client, name, payload, code] of refusals) {
    await expect(client.request(name, payload)).rejects.toMatchObject({ code });
  }

  await bob.request('show:look', { sceneId: 'bridge' });
  await expect.poll(() => ann.view.group?.lookingAtId, PATIENCE).toBe('bridge');
  const viewsBefore = ann.views.length;
  await tutti.api('POST', `${show.path}/cues`, { personId: idasPass.id, text: 'Slower' });
  await expect.poll(() => ida.view.cues, PATIENCE).toMatchObject([{ text: 'Slower' }]);
  await ann.request('show:look', { sceneId: 'bridge' });
  expect(ann.views).toHaveLength(viewsBefore);

  const annsRoom = ann.linkTo('room');
  const annInRed = await join(annsRoom);
  const bobInRed = await join(bob.linkTo('room'));
  await tutti.api('DELETE', `${show.path}/people/${annsPass.id}`);
  await expect.poll(() => ann.closedBy?.code, PATIENCE).toBe('removed');
  await expect.poll(() => annInRed.socket.connected, PATIENCE).toBe(false);
  await expect(enter(annsPass.url)).rejects.toMatchObject({ code: 'removed' });
  await expect(join(annsRoom)).rejects.toMatchObject({ code: 'removed' });

  await tutti.api('DELETE', show.path);
  await expect.poll(() => bob.closedBy?.code, PATIENCE).toBe('invite_revoked');
  await expect.poll(() => bobInRed.socket.connected, PATIENCE).toBe(false);
  await expect(enter(bobsPass.url)).rejects.toMatchObject({ code: 'invite_revoked' });
  const listed = pageOf(showSummary).parse(await tutti.api('GET', '/v1/shows'));
  expect(listed.data.map(({ id }) => id)).not.toContain(show.record.id);
});

test('an attendee list is imported whole or not at all, and its export imports back', async () => {
  const show = await createShow();
  const upload = async (file: string | Uint8Array<ArrayBuffer>): Promise<unknown> =>
    (await send('POST', `${show.path}/attendees/import`, tutti.apiKey, file)).json();
  const download = async () =>
    Buffer.from(await (await send('GET', `${show.path}/attendees.csv`, tutti.apiKey)).bytes());

  expect(await upload('Name,Group\nZoë,Red\nBob,Green\n')).toMatchObject({
    error: { code: 'invalid_request', message: expect.stringMatching(/^Row 3, Group: "Green"/) },
  });
  expect((await show.read()).people).toEqual([]);

  const list = 'Guests\n\nNAME\tE-mail\tgroup\nZoë\tZOE@example.com\tblue\n=1+1\t\t\n';
  expect(await upload(Buffer.from(`\uFEFF${list}`, 'utf16le'))).toMatchObject({ created: 2 });
  const [zoe, sum] = pageOf(showPass).parse(await tutti.api('GET', `${show.path}/people`)).data;
  const exported = await download();
  expect(exported.toString()).toBe(
    `\uFEFFName,Email,Group,Link\r\n'=1+1,,Red,${sum?.url}\r\nZoë,zoe@example.com,Blue,${zoe?.url}\r\n`,
  );

  const before = await show.read();
  expect(await upload(exported)).toEqual({ created: 0, updated: 2, warnings: [] });
  expect(await show.read()).toEqual(before);
  await upload('Name;Email\nZoë Quinn;zoe@example.com\n');
  expect((await download()).toString()).toContain(`Zoë Quinn,zoe@example.com,Blue,${zoe?.url}`);
});

test('two servers serve one show, and it outlives one of them', async () => {
  const show = await createShow();
  const annsPass = await show.add({ name: 'Ann', groupId: 'red' });
  const bobsPass = await show.add({ name: 'Bob', groupId: 'blue' });
  await show.setPhase('free_play');
  const { databaseUrl, redisUrl, apiKey } = tutti;
  await using other = await launchInstallation({
    args: ['--role', 'server'],
    env: { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl, TUTTI_API_KEY: apiKey },
  });
  const ann = await enter(annsPass.url);
  const bob = await enter(through(other.url, bobsPass.url));
  const online = async () => (await show.read()).people.map((person) => person.online);
  await expect.poll(online, PATIENCE).toEqual([true, true]);

  const choices = await Promise.allSettled(
    [ann, bob].map((client) => client.request('show:choose', { sceneId: 'bridge' })),
  );
  expect(choices.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: { code: 'conflict' } },
  ]);
  for (const client of [ann, bob]) {
    await expect.poll(() => client.view.scenes[1]?.status, PATIENCE).toBe('occupied');
  }

  const bobsOldLink = bob.linkTo('room');
  const bobInBlue = await join(bobsOldLink);
  await tutti.api('PATCH', `${show.path}/people/${bobsPass.id}`, { groupId: 'red' });
  await expect(join(bobsOldLink)).rejects.toMatchObject({ code: 'forbidden' });
  await expect.poll(() => bobInBlue.socket.connected, PATIENCE).toBe(false);
  await expect.poll(() => bob.view.group?.name, PATIENCE).toBe('Red');
  const { room, group } = bob.view;

  await other.stop();
  await expect.poll(online, PATIENCE).toEqual([true, false]);
  expect((await enter(bobsPass.url)).view).toMatchObject({
    room,
    group: { name: 'Red', history: group?.history },
  });
});
