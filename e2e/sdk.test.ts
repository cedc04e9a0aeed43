import path from 'node:path';
import { readWav } from '@tutti/audio';
import { findFreePorts } from '@tutti/cli/installation';
import { Room } from '@tutti/client';
import { showPass, showRecord } from '@tutti/protocol';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { Crowd, expectConversation, expectHeard, expectView } from './support/crowd.ts';
import { JoinCommand } from './support/join-command.ts';
import { Network } from './support/network.ts';
import { createRoom, PATIENCE, through } from './support/rooms-only.ts';
import { sharedInstallation, type SharedInstallation } from './support/shared-installation.ts';
import { pitchesIn } from './support/tones.ts';

let tutti: SharedInstallation;
let crowd: Crowd;
beforeAll(async () => {
  crowd = new Crowd();
  tutti = await sharedInstallation('rooms-only');
});
afterEach(() => crowd.leaveAll());
afterAll(async () => {
  await crowd?.[Symbol.asyncDispose]();
});

async function printed(command: JoinCommand, text: string): Promise<void> {
  await expect.poll(() => command.stdout + command.stderr, PATIENCE).toContain(text);
}

describe('the SDK', () => {
  test('someone who is moved hears, and is heard in, the new room only', async () => {
    const [first, second] = [await createRoom(tutti), await createRoom(tutti)];
    const [here, there] = [await first.invite(), await second.invite()];
    const [ann, bob, cy] = await Promise.all([
      crowd.join('Ann', here),
      crowd.join('Bob', here),
      crowd.join('Cy', there),
    ]);
    await bob.chat('Old news');
    await expectHeard(bob, ann, 500);
    const [call] = await first.calls();
    const { selfId } = await ann.view();

    await tutti.api('POST', `/v1/calls/${call?.id}/participants/${selfId}/move`, {
      roomId: second.id,
    });
    await expectView(ann, { roomId: second.id, audio: 'connected', feed: [] });
    await bob.forget();
    await expectConversation(ann, cy, 700);
    // Had Bob's words got through, they would be heard before Cy's.
    await ann.forget();
    await bob.say(1100, 1100);
    await expect
      .poll(async () => (await cy.say(1300).then(() => ann.view())).heard, PATIENCE)
      .toHaveProperty('1300', 'Cy');
    expect((await ann.view()).heard).not.toHaveProperty('1100');
    expect((await bob.view()).heard).toEqual({});
  });

  test('quality shows packets that are lost on the way up, and on the way down', async () => {
    await using badUp = await Network.open(tutti.url);
    await using badDown = await Network.open(tutti.url);
    // Ann is alone, since her loss would count for her listeners too.
    const alone = await (await createRoom(tutti)).invite();
    const link = await (await createRoom(tutti)).invite();
    const [ann, bob, cy] = await Promise.all([
      crowd.join('Ann', badUp.link(alone)),
      crowd.join('Bob', link),
      crowd.join('Cy', badDown.link(link)),
    ]);
    await badUp.losePackets({ up: 0.5, down: 0 });
    await badDown.losePackets({ up: 0, down: 0.5 });

    async function leastLoss(): Promise<number> {
      await Promise.all([ann.say(500), bob.say(500)]);
      const views = await Promise.all([ann.view(), cy.view()]);
      return Math.min(...views.map(({ quality }) => quality?.loss ?? 0));
    }
    await expect.poll(leastLoss, PATIENCE).toBeGreaterThan(0.1);
    await expectView(bob, { quality: { loss: 0, transport: 'udp' } });
  });

  test('the connection test names what is wrong, and nobody sees a join', async () => {
    const room = await createRoom(tutti);
    const link = await room.invite();
    await using noMedia = await Network.open(tutti.url, { udp: false, tcp: false });
    await using noUdp = await Network.open(tutti.url, { udp: false, tcp: true });
    await using noSockets = await Network.open(tutti.url);
    noSockets.cutSockets();
    const nowhere = `http://127.0.0.1:${await findFreePorts()}`;

    const results = await Promise.all([
      crowd.testConnection(link),
      crowd.testConnection(noUdp.link(link)),
      crowd.testConnection(noMedia.link(link), 1500),
      crowd.testConnection(noSockets.link(link)),
      crowd.testConnection(link.slice(0, -5)),
      crowd.testConnection(through(nowhere, link)),
    ]);
    const message = expect.stringMatching(/cannot reach 127\.0\.0\.1 on port \d+/);
    expect(results).toMatchObject([
      { ok: true, transport: 'udp', roundTripMs: expect.any(Number) },
      { ok: true, transport: 'tcp', warning: { code: 'udp_blocked' } },
      { step: 'audio', problem: { code: 'media_unreachable', message } },
      { step: 'signalling', problem: { code: 'websocket_blocked' } },
      { step: 'server', problem: { code: 'link_refused' } },
      { step: 'server', problem: { code: 'server_unreachable' } },
    ]);
    expect(await room.calls()).toEqual([]);
  });

  test("a wait and a host's mute outlast a lost socket, and a listener sends nothing", async () => {
    await using network = await Network.open(tutti.url);
    const room = await createRoom(tutti);
    const host = new Room({ url: await room.invite({ name: 'Hal', role: 'host' }) });
    await host.join();
    await host.host.setPolicy({ waitingRoom: true, stage: true });

    const joining = crowd.join('Ann', network.link(await room.invite()));
    await expect.poll(() => host.state.waiting, PATIENCE).toMatchObject([{ name: 'Ann' }]);
    network.cutSockets();
    await expect.poll(() => host.state.waiting, PATIENCE).toEqual([]);
    network.restoreSockets();
    await expect.poll(() => host.state.waiting, PATIENCE).toMatchObject([{ name: 'Ann' }]);
    await host.host.admit({ admit: true });
    const ann = await joining;

    expect(network.requests).not.toContain('media:produce');
    await host.host.order((await ann.view()).selfId ?? '', { floor: 'invited' });
    await ann.takeFloor();
    await ann.mute(false);
    await expect
      .poll(() => ann.say(500).then(() => network.rtpBytesUp()), PATIENCE)
      .toBeGreaterThan(500);

    network.cutSockets();
    await expectView(ann, { signalling: 'reconnecting', muted: false });
    await host.host.muteAll();
    network.restoreSockets();
    await expectView(ann, {
      signalling: 'connected',
      muted: true,
      participants: [{ name: 'Hal' }, { name: 'Ann', muted: true }],
    });
    await host.leave();
  });

  test("an actor's console gives an item, mutes the phone and ends the visit", async () => {
    const show = showRecord.parse(
      await tutti.api('POST', '/v1/shows', {
        name: 'Nightfall',
        startsAt: new Date().toISOString(),
        groups: [{ name: 'Owls' }],
        scenes: [{ name: 'The cellar', character: { name: 'Ghost' } }],
        items: [{ name: 'Brass key' }],
      }),
    );
    const api = (route: string, body: object) =>
      tutti.api('POST', `/v1/shows/${show.id}/${route}`, body);
    const add = async (person: object) => showPass.parse(await api('people', person));
    const actor = await add({ name: 'Ada', role: 'actor', sceneId: show.scenes[0]?.id });
    const recording = path.join(tutti.dataDir, 'show.wav');
    using desk = new JoinCommand(actor.url, '--headless');
    using ben = new JoinCommand((await add({ name: 'Ben' })).url, '--json', '--record', recording);
    const host = await add({ name: 'Hal', role: 'host' });
    const [phone, hal] = await Promise.all([
      crowd.join('Ada', actor.url),
      crowd.join('Hal', host.url),
    ]);
    expect(await crowd.testConnection(actor.url)).toMatchObject({ ok: true });
    await Promise.all([printed(desk, 'Joined'), printed(ben, '"joined"')]);
    const benHears = (speaker: typeof hal, hz: number) =>
      expect
        .poll(() => speaker.say(hz).then(async () => pitchesIn(await readWav(recording))), PATIENCE)
        .toContain(hz);

    await api('phase', { phase: 'free_play' });
    await printed(ben, '"chooser"');
    ben.type('/choose cellar');
    await printed(desk, 'Now in');
    await benHears(phone, 500);
    await api('cues', { personId: actor.id, text: 'Wrap\u001B[2J up' });
    await printed(desk, 'CUE: Wrap [2J up');
    desk.type('/giev key', '/give key', 'Take care', '/mute');
    await expectView(phone, { muted: true });
    await printed(ben, 'Take care');
    desk.type('/end');
    await printed(desk, 'Owls has left The cellar.');

    await api('phase', { phase: 'finale' });
    await benHears(hal, 900);
    await expectView(phone, { signalling: 'connected', muted: true });
    await api('phase', { phase: 'ended' });
    expect([await desk.exitCode, await ben.exitCode]).toEqual([0, 0]);
    expect(desk.stdout).toContain('Owls has come to The cellar.\n  People: Ben\n');
    expect(desk.stdout).toContain('There is no command /giev. Did you mean /give?\n');
    expect(ben.events).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ type: 'item_given', item: 'Brass key' }),
        expect.objectContaining({ type: 'chat', speaker: 'Ada', text: 'Take care' }),
        { type: 'visit_ended', scene: 'The cellar', group: 'Owls' },
      ]),
    );
    expect(ben.events.at(-1)).toEqual({ type: 'left', reason: 'show_ended' });
  });
});
