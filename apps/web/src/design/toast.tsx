import type { ReactNode } from 'react';
import { createStore, useStore } from '../browser/store.ts';
import { messageOf } from './feedback.tsx';
import './toast.css';

const SHOWN_MS = 5000;
const MOST_SHOWN = 3;

interface Toast {
  text: string;
  tone: 'neutral' | 'danger';
}

const shown = createStore<readonly Toast[]>([]);

/** Says something for a few seconds. The same words said twice show once. */
export function toast(text: string, tone: Toast['tone'] = 'neutral'): void {
  const added = { text, tone };
  const others = shown.get().filter((other) => other.text !== text);
  shown.set([...others, added].slice(-MOST_SHOWN));
  setTimeout(() => shown.set(shown.get().filter((other) => other !== added)), SHOWN_MS);
}

export function toastError(error: unknown): void {
  toast(messageOf(error), 'danger');
}

/** Always rendered: screen readers announce only changes to a region that is already there. */
export function Toasts(): ReactNode {
  return (
    <div className="toasts" aria-live="polite">
      {useStore(shown).map(({ text, tone }) => (
        <p key={text} data-tone={tone}>
          {text}
        </p>
      ))}
    </div>
  );
}
