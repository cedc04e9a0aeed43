import { Volume2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { ErrorCallout } from '../../design/feedback.tsx';
import { SelectField } from '../../design/fields.tsx';
import { playChime } from './chime.ts';
import { useSpeaker } from './speaker.ts';
import './check.css';

type Test = { status: 'untried' | 'playing' | 'played' } | { status: 'failed'; error: unknown };

export function SpeakerCheck({ microphone }: { microphone?: MediaStreamTrack }): ReactNode {
  const { devices, sinkId, choose } = useSpeaker(microphone);
  const [test, setTest] = useState<Test>({ status: 'untried' });

  function play(): void {
    setTest({ status: 'playing' });
    playChime(sinkId).then(
      () => setTest({ status: 'played' }),
      (error: unknown) => setTest({ status: 'failed', error }),
    );
  }

  const choices = devices
    // Chromium lists the default a second time, under this id.
    .filter(({ deviceId }) => deviceId !== 'default')
    .map(({ deviceId, label }) => ({ value: deviceId, label }));
  return (
    <>
      {choices.length > 0 && (
        <SelectField
          label="Speaker"
          value={sinkId}
          choices={[{ value: '', label: 'System default' }, ...choices]}
          onChange={choose}
        />
      )}
      <div className="check">
        <Button size="small" icon={Volume2} busy={test.status === 'playing'} onClick={play}>
          Test speaker
        </Button>
        <div role="status">
          {test.status === 'played' && (
            <p className="soft">No chime? Turn the volume up, or try another speaker.</p>
          )}
          {test.status === 'failed' && <ErrorCallout error={test.error} />}
        </div>
      </div>
    </>
  );
}
