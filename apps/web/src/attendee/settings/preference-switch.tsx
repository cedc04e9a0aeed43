import type { ReactNode } from 'react';
import { useStore, type Store } from '../../browser/store.ts';
import { telemetry } from '../../browser/telemetry.ts';
import { Switch } from '../../design/fields.tsx';

interface PreferenceSwitchProps {
  store: Store<'on' | 'off'>;
  label: string;
  hint?: string;
  onChange?: (on: boolean) => void;
}

export function PreferenceSwitch({ store, onChange, ...text }: PreferenceSwitchProps): ReactNode {
  function change(on: boolean): void {
    store.set(on ? 'on' : 'off');
    onChange?.(on);
  }
  return <Switch checked={useStore(store) === 'on'} onChange={change} {...text} />;
}

export function TelemetrySwitch(): ReactNode {
  return (
    <PreferenceSwitch
      store={telemetry}
      label="Send error reports"
      hint="This server’s admins see the error, your name, browser and device."
    />
  );
}
