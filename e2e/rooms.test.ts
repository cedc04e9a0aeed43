import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BareClient } from './support/bare-client.ts';
import {
  Crowd,
  expectConversation,
  expectHeard,
  expectView,
  type Person,
} from './support/crowd.ts';
import { Network } from './support/network.ts';
import { createRoom, PATIENCE } from './support/rooms-only.ts';
import { sharedInstallation, type SharedInstallation } from './support/shared-installation.ts';

let tutti: SharedInstallation;
let crowd: Crowd;

beforeAll(async () => {
  crowd = new Crowd();
  tutti = await sharedInstallation('rooms-only');
});
afterEach(() => crowd.leaveAll());
afterAll(async () => {
  await crowd[Symbol.asyncDispose]();
});

/** Ann and Bob in a new room. Ann's traffic crosses `network`, if there is one. */
async function annAndBob(network?: Network, requestTimeoutMs?: number): Promise<[Person, Person]> {
  const link = await (await createRoom(tutti)).invite();
  const ann = await crowd.join('Ann', network?.link(link) ?? link, { requestTimeoutMs });
  return [ann, await crowd.join('Bob', link)];
}

describe('talking', () => {
  test('of 8 open microphones, whoever starts is heard from the first syllable, by name', async () => {
    await using network = await Network.open(tutti.url);
    const link = await (await createRoom(tutti)).invite();
    const names = ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo', 'Gus', 'Hal'];
    const people = await Promise.all(
      names.map((name, n) =>
        crowd.join(name, n === 0 ? network.link(link) : link, { noiseDbov: -55 }),
      ),
    );

    const spoken: Record<number, string> = {};
    for (const [n, speaker] of people.entries()) {
      // Only the first syllable has the first pitch.
      const [firstHz, restHz] = [300 + 200 * n, 400 + 200 * n];
      await speaker.say(firstHz, restHz, restHz, restHz);
      Object.assign(spoken, { [firstHz]: speaker.name, [restHz]: speaker.name });
    }

    for (const person of people) {
      const others = Object.entries(spoken).filter(([, name]) => name !== person.name);
      await expect
        .poll(async () => (await person.view()).heard, PATIENCE)
        .toEqual(Object.fromEntries(others));
      await expectView(person, { seenSpeaking: names, audioSetUps: 1 });
    }
    expect(network.requests.toSorted()).toEqual([
      'media:connect',
      'media:connect',
      'media:open',
      'media:produce',
      'room:join',
    ]);
    await crowd.leaveAll();
  });

  test('two people who talk at once hear each other, and not themselves', async () => {
    const [ann, bob] = await annAndBob();
    await expectConversation(ann, bob, 500);
    expect((await ann.view()).heard).toEqual({ 600: 'Bob' });
    expect((await bob.view()).heard).toEqual({ 500: 'Ann' });
  });

  test('someone shown as muted is not heard, even if their client keeps sending', async () => {
    await using network = await Network.open(tutti.url);
    const [ann, bob] = await annAndBob(network);
    await network.sendForClients('self:mute', { muted: true });
    await expectView(bob, { participants: [{ name: 'Ann', muted: true }, { muted: false }] });

    const bytesBefore = await network.rtpBytesUp();
    await ann.say(0, 0, 700, 700, 700, 700, 0, 0, 0);
    expect((await network.rtpBytesUp()) - bytesBefore).toBeGreaterThan(1000);
    expect((await bob.view()).seenSpeaking).toEqual([]);

    // Had the muted words got through, they would be heard before these.
    await ann.mute(false);
    await expect
      .poll(async () => (await ann.say(900).then(() => bob.view())).heard, PATIENCE)
      .toEqual({ 900: 'Ann' });
  });

  test('someone who mutes and unmutes is heard again', async () => {
    const [ann, bob] = await annAndBob();
    await expectHeard(ann, bob, 500);
    await ann.mute(true);
    await expectView(bob, { participants: [{ muted: true }, { muted: false }] });
    await ann.mute(false);
    await expectHeard(ann, bob, 700);
  });

  test('with UDP blocked, audio goes over TCP', async () => {
    await using network = await Network.open(tutti.url, { udp: false, tcp: true });
    await expectConversation(...(await annAndBob(network)), 500);
    expect(await network.rtpBytesUp()).toBe(0);
  });
});

describe('a bad connection', () => {
  test('a lost socket keeps its audio, and catches up on people, chat and its own mute', async () => {
    await using network = await Network.open(tutti.url);
    const link = await (await createRoom(tutti)).invite();
    const ann = await crowd.join('Ann', network.link(link));
    const bob = await crowd.join('Bob', link);
    await bob.chat('Before');
    await expectView(ann, { chat: ['Bob: Before'] });

    network.cutSockets();
    await expectView(ann, { signalling: 'reconnecting', audio: 'connected' });
    await expectView(bob, { participants: [{ name: 'Ann', connected: false }, {}] });
    await expectConversation(ann, bob, 500);
    await bob.chat('During');
    using _latecomer = await BareClient.join(link);
    await expect(ann.mute(true)).rejects.toMatchObject({ code: 'unavailable' });

    network.restoreSockets();
    await expectView(ann, {
      signalling: 'connected',
      chat: ['Bob: Before', 'Bob: During'],
      participants: [{ name: 'Ann', connected: true, muted: true }, {}, { name: 'Guest' }],
      audioSetUps: 1,
    });
  });

  test('a lost network restarts ICE, and returns as the same participant', async () => {
    await using network = await Network.open(tutti.url);
    const [ann, bob] = await annAndBob(network);
    const { participants } = await bob.view();

    await network.cutAll();
    await expectView(ann, { signalling: 'reconnecting', audio: 'reconnecting' });
    await network.restoreAll();

    await expectConversation(ann, bob, 500);
    await expectView(ann, { signalling: 'connected', audio: 'connected', audioSetUps: 1 });
    expect(network.requests).toContain('media:restartIce');
    expect((await bob.view()).participants).toEqual(participants);
  });

  test('an acknowledgement that never comes times out, and the client resynchronises', async () => {
    await using network = await Network.open(tutti.url);
    const [ann, bob] = await annAndBob(network, 3000);
    network.loseReplyTo = 'chat:send';
    await expect(ann.chat('Hello?')).rejects.toMatchObject({ code: 'timeout' });

    await expectView(ann, { signalling: 'connected', chat: ['Ann: Hello?'], audioSetUps: 1 });
    expect(network.requests.filter((name) => name === 'room:join')).toHaveLength(2);
    await expectHeard(ann, bob, 500);
  });

  test('an oversized message is refused with the limit, and the socket stays', async () => {
    const [ann] = await annAndBob();
    await expect(ann.chat('a'.repeat(100_000))).rejects.toThrow('at most 2000 characters');
    await ann.chat('Short');
  });

  test('the same invite in a second tab replaces the first, and leaves no ghost', async () => {
    const room = await createRoom(tutti);
    const link = await room.invite({ name: 'Ann' });
    const first = await crowd.join('Ann', link);
    const bob = await crowd.join('Bob', await room.invite());
    const second = await crowd.join('Ann', link);

    await expectView(first, { signalling: 'closed', closedBy: 'replaced' });
    await expectConversation(second, bob, 500);
    await expectView(bob, { participants: [{ name: 'Ann', connected: true }, { name: 'Bob' }] });
  });
});
