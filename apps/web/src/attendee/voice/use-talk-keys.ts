import { useEffect, useEffectEvent } from 'react';
import { isForPage, useShortcuts } from '../settings/shortcuts.ts';
import { useHold } from './use-hold.ts';
import { toggleMute, type Voice } from './use-voice.ts';

const PRESSED_BY_SPACE = 'button:not([data-voice=hold]), input, summary';

/** M mutes and unmutes, and Space talks for as long as it is held. */
export function useTalkKeys(voice: Voice, enabled = true): void {
  useShortcuts(enabled ? { m: () => void toggleMute(voice) } : {});
  const hold = useHold(voice);
  const press = useEffectEvent(hold.press);
  const { release } = hold;

  useEffect(() => {
    if (!enabled) return undefined;
    const use = new AbortController();
    const options = { signal: use.signal };
    // Space presses a control that was reached by keyboard. One that was clicked merely kept the focus.
    let byPointer = false;
    let talking = false;
    addEventListener('pointerdown', () => (byPointer = true), options);
    addEventListener(
      'keydown',
      (event) => {
        if (event.key === 'Tab') byPointer = false;
        if (event.key !== ' ' || !isForPage(event)) return;
        const onControl = event.target instanceof Element && event.target.matches(PRESSED_BY_SPACE);
        if (onControl && !byPointer) return;
        event.preventDefault();
        talking = true;
        // A repeat must not undo a host's mute.
        if (!event.repeat) press();
      },
      options,
    );
    addEventListener(
      'keyup',
      (event) => {
        if (event.key !== ' ' || !talking) return;
        event.preventDefault();
        talking = false;
        release();
      },
      options,
    );
    return () => use.abort();
  }, [enabled, release]);
}
