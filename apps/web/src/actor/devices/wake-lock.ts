/**
 * Keeps the screen on until `signal` aborts. A browser lets go of the lock whenever the page is
 * hidden, and may refuse it to save the battery, so it is asked for again on each return and tap.
 */
export function keepAwake(onChange: (held: boolean) => void, signal: AbortSignal): void {
  let busy = false;

  async function hold(): Promise<void> {
    if (busy || document.visibilityState !== 'visible') return;
    busy = true;
    try {
      // Where there is no such API, this throws as a refusal does.
      const lock = await navigator.wakeLock.request('screen');
      if (signal.aborted) return await lock.release();
      const release = (): void => void lock.release();
      signal.addEventListener('abort', release);
      lock.addEventListener('release', () => {
        signal.removeEventListener('abort', release);
        busy = false;
        if (!signal.aborted) onChange(false);
      });
      onChange(true);
    } catch {
      busy = false;
      onChange(false);
    }
  }

  for (const event of ['visibilitychange', 'click'])
    document.addEventListener(event, () => void hold(), { signal });
  void hold();
}
