import type { ReactNode, SubmitEvent } from 'react';
import { useStore } from '../../browser/store.ts';
import { Avatar } from '../../design/avatar.tsx';
import { Button } from '../../design/button.tsx';
import { CenteredPage, ScreenHeading } from '../../design/page.tsx';
import { TelemetrySwitch } from '../settings/preference-switch.tsx';
import { MicrophoneCheck } from '../voice/microphone-check.tsx';
import { MuteButton } from '../voice/mute-button.tsx';
import { SpeakerCheck } from '../voice/speaker-check.tsx';
import { pushToTalk, type Voice } from '../voice/use-voice.ts';
import { ConnectionTest } from './connection-test.tsx';
import './pre-join.css';

interface PreJoinProps {
  /** The words above the title, such as "You are invited to". */
  eyebrow: string;
  title: string;
  /** An invite or a show's link, for the connection test. */
  link: string;
  /** Left out for someone who will only listen. */
  voice?: Voice;
  name: string;
  joining: boolean;
  onJoin: (form: HTMLFormElement) => void;
  /** Goes above the Join button. */
  children?: ReactNode;
}

export function PreJoin({
  eyebrow,
  title,
  link,
  voice,
  name,
  joining,
  onJoin,
  children,
}: PreJoinProps): ReactNode {
  const holds = useStore(pushToTalk) === 'on';

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (!joining) onJoin(event.currentTarget);
  }

  return (
    <CenteredPage>
      <div className="pre-join card">
        <form className="stack" onSubmit={submit}>
          <div>
            <p className="soft">{eyebrow}</p>
            <ScreenHeading>{title}</ScreenHeading>
          </div>
          {children}
          <Button type="submit" tone="primary" busy={joining}>
            Join
          </Button>
        </form>
        <section className="pre-join-check stack" aria-label="Sound and connection check">
          {voice?.track && (
            <div className="pre-join-self">
              <Avatar name={name.trim() || '♪'} />
              {holds ? <p className="soft">Push to talk is on</p> : <MuteButton voice={voice} />}
            </div>
          )}
          {voice && <MicrophoneCheck microphone={voice.microphone} />}
          <SpeakerCheck microphone={voice?.track} />
          <ConnectionTest link={link} />
          <TelemetrySwitch />
        </section>
      </div>
    </CenteredPage>
  );
}
