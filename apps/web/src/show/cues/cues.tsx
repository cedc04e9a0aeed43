import type { Cue } from '@tutti/protocol';
import { BellRing } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { remembered } from '../../browser/storage.ts';
import { Button } from '../../design/button.tsx';
import { Empty } from '../../design/feedback.tsx';
import type { Tab } from '../../design/tabs.tsx';
import { formatClock } from '../../design/time.ts';
import './cues.css';

/** A cue makes no sound, since the microphone would carry it to the audience. */
const BUZZ_MS = [200, 100, 200];

interface CueAlertProps {
  personId: string;
  cues: readonly Cue[];
}

/** Each cue stays over every tab until it is acknowledged, even one sent while the page was shut. */
export function CueAlert({ personId, cues }: CueAlertProps): ReactNode {
  const [stored] = useState(() => remembered('localStorage', `tutti.cue.${personId}`));
  const [readId, setReadId] = useState(stored.get);
  const unread = cues.slice(cues.findIndex(({ id }) => id === readId) + 1);
  const latestId = unread.at(-1)?.id;

  useEffect(() => {
    if (latestId && 'vibrate' in navigator) navigator.vibrate(BUZZ_MS);
  }, [latestId]);

  if (!latestId) return null;
  function acknowledge(cueId: string): void {
    stored.set(cueId);
    setReadId(cueId);
  }
  return (
    <div className="cue-alert">
      <BellRing aria-hidden />
      <div key={latestId} role="alert" tabIndex={0}>
        <small>Private cue</small>
        {unread.toReversed().map(({ id, text }) => (
          <p key={id} dir="auto">
            {text}
          </p>
        ))}
      </div>
      <Button size="small" onClick={() => acknowledge(latestId)}>
        Got it
      </Button>
    </div>
  );
}

export function cuesTab(cues: readonly Cue[]): Tab<string> {
  return { id: 'cues', label: 'Cues', icon: BellRing, content: <CueList cues={cues} /> };
}

function CueList({ cues }: { cues: readonly Cue[] }): ReactNode {
  if (cues.length === 0)
    return (
      <Empty icon={BellRing} title="No cues yet">
        Notes from the admins appear here. Only you see them.
      </Empty>
    );
  return (
    <ol className="cue-list theatre-panel" aria-label="Cues, newest first">
      {cues.toReversed().map(({ id, text, sentAtMs }) => (
        <li key={id}>
          <time className="soft">{formatClock(sentAtMs)}</time>
          <p dir="auto">{text}</p>
        </li>
      ))}
    </ol>
  );
}
