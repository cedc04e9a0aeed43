import type { ReactNode } from 'react';
import { Dialog } from '../../design/dialog.tsx';
import { ThemeControl } from '../../design/theme-control.tsx';
import { captions } from '../conversation/captions.tsx';
import { MicrophoneCheck } from '../voice/microphone-check.tsx';
import { SpeakerCheck } from '../voice/speaker-check.tsx';
import { pushToTalk, type Voice } from '../voice/use-voice.ts';
import { PreferenceSwitch, TelemetrySwitch } from './preference-switch.tsx';

interface SettingsDialogProps {
  /** Left out on a page that has no microphone. */
  voice?: Voice;
  onClose: () => void;
}

export function SettingsDialog({ voice, onClose }: SettingsDialogProps): ReactNode {
  return (
    <Dialog title="Settings" onClose={onClose}>
      {voice && <MicrophoneCheck microphone={voice.microphone} />}
      <SpeakerCheck microphone={voice?.track} />
      <hr />
      {voice && (
        <PreferenceSwitch
          store={pushToTalk}
          label="Push to talk"
          hint="You are heard only while you hold Space or the talk button."
          onChange={() => voice.setMuted(true)}
        />
      )}
      <PreferenceSwitch
        store={captions}
        label="Captions"
        hint="Written while an agent is listening."
      />
      <TelemetrySwitch />
      <ThemeControl />
    </Dialog>
  );
}
