import type { ReactNode } from 'react';
import { Dialog } from '../../design/dialog.tsx';
import { Facts } from '../../design/facts.tsx';
import { PreferenceSwitch } from './preference-switch.tsx';
import { shortcuts } from './shortcuts.ts';

const KEYS = {
  'Talk while muted (hold)': 'Space',
  'Mute or unmute': 'M',
  'Raise or lower your hand': 'H',
  'Turn captions on or off': 'C',
  'Type a message': 'T',
  'Show people': 'P',
  'Open settings': 'S',
  'Show this list': '?',
};

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <Facts facts={Object.entries(KEYS).map(([action, key]) => [action, <kbd>{key}</kbd>])} />
      <hr />
      <PreferenceSwitch
        store={shortcuts}
        label="Single-key shortcuts"
        hint="Turn them off if they clash with a screen reader or speech input."
      />
    </Dialog>
  );
}
