import type { KeyboardEvent } from 'react';

const ARROWS = {
  horizontal: { back: 'ArrowLeft', forward: 'ArrowRight' },
  vertical: { back: 'ArrowUp', forward: 'ArrowDown' },
};

/** Moves the focus among an element's buttons by arrow keys, Home and End. Gives the one it chose. */
export function moveFocus(
  event: KeyboardEvent<HTMLElement>,
  direction: keyof typeof ARROWS,
): HTMLElement | undefined {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const at = buttons.findIndex((button) => button === event.target);
  const { back, forward } = ARROWS[direction];
  const index = { [back]: at - 1, [forward]: at + 1, Home: 0, End: -1 }[event.key];
  if (index === undefined) return undefined;
  event.preventDefault();
  const next = buttons.at(index % buttons.length);
  next?.focus();
  return next;
}
