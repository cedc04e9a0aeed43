import { LIMITS, type InvitePreview } from '@tutti/protocol';
import { Captions } from 'lucide-react';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { Avatar } from '../../design/avatar.tsx';
import { Button } from '../../design/button.tsx';
import { Callout } from '../../design/feedback.tsx';
import { TextField } from '../../design/fields.tsx';
import { nameProblem } from '../../design/name-check.ts';
import { CenteredPage, ScreenHeading } from '../../design/page.tsx';
import { MicrophoneCheck } from '../microphone/microphone-check.tsx';
import { MuteButton, type Voice } from '../microphone/mute-button.tsx';
import './pre-join.css';

interface PreJoinProps {
  preview: InvitePreview;
  name: string;
  voice: Voice;
  joining: boolean;
  onName: (name: string) => void;
  onJoin: () => void;
}

export function PreJoin({
  preview,
  name,
  voice,
  joining,
  onName,
  onJoin,
}: PreJoinProps): ReactNode {
  const [submitted, setSubmitted] = useState(false);
  const problem = nameProblem(name);

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    setSubmitted(true);
    if (problem) event.currentTarget.querySelector('input')?.focus();
    else if (!joining) onJoin();
  }

  return (
    <CenteredPage>
      <div className="pre-join card">
        <form className="stack" onSubmit={submit}>
          <div>
            <p className="soft">
              {preview.role === 'host' ? 'You are invited to host' : 'You are invited to'}
            </p>
            <ScreenHeading>{preview.roomName}</ScreenHeading>
          </div>
          {preview.name === null ? (
            <TextField
              label="Your name"
              value={name}
              error={submitted ? problem : undefined}
              maxLength={LIMITS.nameChars}
              autoComplete="name"
              enterKeyHint="go"
              onChange={({ target }) => onName(target.value)}
            />
          ) : (
            <p>
              Joining as{' '}
              <strong>
                <bdi>{preview.name}</bdi>
              </strong>
            </p>
          )}
          {preview.agentName !== null && (
            <Callout tone="agent" icon={Captions}>
              <strong>
                <bdi>{preview.agentName}</bdi>
              </strong>
              , an AI, will listen and transcribe this call. The transcript is saved.
            </Callout>
          )}
          <Button type="submit" tone="primary" busy={joining}>
            Join
          </Button>
        </form>
        <section className="pre-join-check stack" aria-label="Microphone check">
          <div className="pre-join-self">
            <Avatar name={name.trim() || '♪'} />
            {voice.microphone.state.status === 'live' && <MuteButton voice={voice} />}
          </div>
          <MicrophoneCheck microphone={voice.microphone} />
        </section>
      </div>
    </CenteredPage>
  );
}
