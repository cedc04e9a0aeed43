import { ShowSession } from '@tutti/client/show';
import type { ShowPreview } from '@tutti/protocol';
import { Mic, MicOff, PhoneMissed, Settings2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { EndScreen } from '../attendee/entry/end-screen.tsx';
import { useShortcuts } from '../attendee/settings/shortcuts.ts';
import { TelemetrySwitch } from '../attendee/settings/preference-switch.tsx';
import { useTelemetry } from '../browser/telemetry.ts';
import { Button } from '../design/button.tsx';
import { Badge, Callout } from '../design/feedback.tsx';
import { LoadingPage } from '../design/page.tsx';
import { Popover } from '../design/popover.tsx';
import { ThemeControl } from '../design/theme-control.tsx';
import { toastError } from '../design/toast.tsx';
import { CurtainCall } from '../show/entry/curtain-call.tsx';
import { useShow } from '../show/entry/use-show.ts';
import type { Joined } from '../show/theatre/performance.ts';
import { Theatre } from '../show/theatre/theatre.tsx';
import { PhoneButton } from './devices/phone-button.tsx';
import { StayAwake } from './devices/stay-awake.tsx';
import { useWorkspace } from './workspace.tsx';
import '../attendee/call/controls.css';

/** Every control and no media, as a second screen of the actor whose audio is elsewhere. */
export function Headless({ url, preview }: { url: string; preview: ShowPreview }): ReactNode {
  const [session, setSession] = useState<ShowSession>();
  const state = useShow(session);
  useTelemetry(url, preview.name);

  const join = useCallback(() => {
    const next = new ShowSession({ url, companion: true });
    setSession(next);
    // A refusal closes the session with its error, which the end screen shows.
    next.join().catch(() => undefined);
  }, [url]);
  useEffect(join, [join]);

  const { phase, endUrl } = state?.view ?? preview;
  if (phase === 'ended') return <CurtainCall showName={preview.showName} endUrl={endUrl} />;
  if (state?.connection.status === 'closed')
    return <EndScreen error={state.connection.error} retryLabel="Try again" onRetry={join} />;
  if (!session || !state?.view) return <LoadingPage>Opening the controls…</LoadingPage>;
  return <Desk url={url} joined={{ ...state, session, view: state.view }} />;
}

function Desk({ url, joined }: { url: string; joined: Joined }): ReactNode {
  const { session, view, room, muted } = joined;
  const { stage, tabs } = useWorkspace(joined);
  const toggleMute = (): void => void session.setMuted(!muted).catch(toastError);
  useShortcuts({ m: toggleMute });
  return (
    <Theatre
      joined={joined}
      room={room}
      header={<Badge>Controls only</Badge>}
      banners={
        <>
          <StayAwake warn={false} />
          {!view.self.online && (
            <Callout tone="danger" icon={PhoneMissed} role="alert">
              <strong>Your phone is not connected.</strong> Nobody can hear you until you join on
              it.
            </Callout>
          )}
        </>
      }
      tabs={tabs}
      controls={
        <div className="controls" role="group" aria-label="Phone controls">
          <Button
            tone={muted ? 'warning' : 'plain'}
            icon={muted ? MicOff : Mic}
            disabled={!room}
            onClick={toggleMute}
          >
            {muted ? 'Unmute phone' : 'Mute phone'}
          </Button>
          <PhoneButton url={url} iconOnly="narrow" />
          <Popover label="Settings" icon={Settings2} iconOnly="always">
            <div className="stack">
              <ThemeControl />
              <TelemetrySwitch />
            </div>
          </Popover>
        </div>
      }
    >
      {stage}
    </Theatre>
  );
}
