import { TuttiError } from '@tutti/protocol';
import { afterEach, expect, test, vi } from 'vitest';
import { MuteSwitch } from './mute-switch.ts';

afterEach(() => vi.useRealTimers());

/** A switch that has joined, and whose requests wait to be answered. */
function joined(muted: boolean) {
  const socket = { connected: true };
  const requests: ({ muted: boolean } & PromiseWithResolvers<void>)[] = [];
  const mute = new MuteSwitch({
    muted,
    retryPolicy: () => 100,
    isConnected: () => socket.connected,
    send: (wanted) => {
      const answer = Promise.withResolvers<void>();
      requests.push({ muted: wanted, ...answer });
      return answer.promise;
    },
    onSettled: () => undefined,
  });
  mute.observe({ muted });
  const set = (wanted: boolean) => {
    mute.choose(wanted);
    return mute.tellServer();
  };
  return { mute, set, socket, requests };
}

test("it follows a host's mute, and a companion's mute and unmute", () => {
  const { mute } = joined(false);
  expect([mute.observe({ muted: true }), mute.muted]).toEqual([false, true]);
  expect([mute.observe({ muted: false }), mute.muted]).toEqual([false, false]);
  expect([mute.observe({ muted: true, mutedByHost: true }), mute.muted]).toEqual([true, true]);
  expect(mute.observe({ muted: true, mutedByHost: true })).toBe(false);
});

test('the echo of an earlier choice does not undo a later one', async () => {
  const { mute, set, requests } = joined(true);
  const [first, second] = [set(false), set(true)];
  mute.observe({ muted: false });
  requests[0]?.resolve();
  await first;
  expect(mute.muted).toBe(true);
  mute.observe({ muted: true });
  requests[1]?.resolve();
  await second;
  expect(mute.muted).toBe(true);
});

test('an answer that comes before its update keeps the choice', async () => {
  const { mute, set, requests } = joined(false);
  const told = set(true);
  requests[0]?.resolve();
  await told;
  expect(mute.muted).toBe(true);
});

test('a mute that lands between an unmute and its answer wins', async () => {
  const { mute, set, requests } = joined(true);
  const told = set(false);
  mute.observe({ muted: true });
  requests[0]?.resolve();
  await told;
  expect(mute.muted).toBe(true);
});

test('an unmute made offline is sent after the reconnect', async () => {
  const { mute, set, socket, requests } = joined(true);
  socket.connected = false;
  await expect(set(false)).rejects.toMatchObject({ code: 'unavailable' });
  socket.connected = true;
  mute.observe({ muted: true });
  void mute.tellServer();
  expect([mute.muted, requests]).toMatchObject([false, [{ muted: false }]]);
});

test('but not if a host muted the person meanwhile', async () => {
  const { mute, set, socket, requests } = joined(true);
  socket.connected = false;
  await expect(set(false)).rejects.toMatchObject({ code: 'unavailable' });
  socket.connected = true;
  mute.observe({ muted: true, mutedByHost: true });
  await mute.tellServer();
  expect([mute.muted, requests]).toEqual([true, []]);
});

test('a passing failure is tried again, and a refusal goes back to muted', async () => {
  vi.useFakeTimers();
  const { mute, set, requests } = joined(true);
  const told = set(false);
  requests[0]?.reject(new TuttiError('rate_limited', 'Slow down.'));
  await expect(told).rejects.toThrow('Slow down.');
  await vi.advanceTimersByTimeAsync(100);
  expect(mute.muted).toBe(false);
  requests[1]?.reject(new TuttiError('forbidden', 'You are a listener.'));
  await vi.advanceTimersByTimeAsync(1000);
  expect([mute.muted, requests.length]).toEqual([true, 2]);
});
