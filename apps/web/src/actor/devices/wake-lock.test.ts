import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { keepAwake } from './wake-lock.ts';

class Lock extends EventTarget {
  released = false;
  release() {
    this.released = true;
    this.dispatchEvent(new Event('release'));
    return Promise.resolve();
  }
}

let page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
let locks: Lock[] = [];
let changes: boolean[] = [];
let refusing = false;
let stop = new AbortController();

beforeEach(() => {
  page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
  [locks, changes, refusing, stop] = [[], [], false, new AbortController()];
  vi.stubGlobal('document', page);
  vi.stubGlobal('navigator', {
    wakeLock: {
      request() {
        if (refusing) return Promise.reject(new Error('Low battery'));
        locks.push(new Lock());
        return Promise.resolve(locks.at(-1));
      },
    },
  });
});
afterEach(() => void vi.unstubAllGlobals());

const start = () => keepAwake((held) => changes.push(held), stop.signal);

function become(visibilityState: string) {
  page.visibilityState = visibilityState;
  page.dispatchEvent(new Event('visibilitychange'));
}

test('the lock is taken again on return from the background, and let go at the end', async () => {
  start();
  await expect.poll(() => changes).toEqual([true]);
  await locks[0]?.release();
  become('hidden');
  expect(locks).toHaveLength(1);
  become('visible');
  await expect.poll(() => changes).toEqual([true, false, true]);
  stop.abort();
  expect(locks.map(({ released }) => released)).toEqual([true, true]);
});

test('a refusal is reported, and the next tap tries again', async () => {
  refusing = true;
  start();
  await expect.poll(() => changes).toEqual([false]);
  refusing = false;
  page.dispatchEvent(new Event('click'));
  page.dispatchEvent(new Event('click'));
  await expect.poll(() => changes).toEqual([false, true]);
  expect(locks).toHaveLength(1);
});

test('a lock that is granted after the end is let go', async () => {
  start();
  stop.abort();
  await expect.poll(() => locks[0]?.released).toBe(true);
  expect(changes).toEqual([]);
});
