import { useEffect, useEffectEvent } from 'react';
import { preference, type Store } from '../../browser/store.ts';

/** Single letters get in the way of speech input and some screen readers, so they can be off. */
export const shortcuts: Store<'on' | 'off'> = preference('tutti.shortcuts', ['on', 'off']);

const TAKES_KEYS = 'input:not([type=checkbox]), textarea, select, dialog, [popover]';

/** Whether a key is meant for the page, and not for a field, a dialog or the browser. */
export function isForPage({ target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  return !(target instanceof Element && target.closest(TAKES_KEYS));
}

/** Keys are in lower case. */
export function useShortcuts(actions: Partial<Record<string, () => void>>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.repeat || shortcuts.get() === 'off' || !isForPage(event)) return;
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}
