import { useEffect, useState, type ReactNode } from 'react';
import { watchLevel } from './level.ts';
import './level-meter.css';

const STEPS = 24;
/** A quiet room is below the first, and loud speech reaches the second. */
const FLOOR_DB = -60;
const CEILING_DB = -10;
const SAMPLE_EVERY_MS = 60;
/** The meter falls more slowly than it rises, so that it does not flicker between syllables. */
const FALL_STEPS = 2;

function stepsOf(levelDb: number): number {
  const share = (levelDb - FLOOR_DB) / (CEILING_DB - FLOOR_DB);
  return Math.round(STEPS * Math.min(1, Math.max(0, share)));
}

export function LevelMeter({ track }: { track: MediaStreamTrack }): ReactNode {
  const [level, setLevel] = useState(0);
  const [heard, setHeard] = useState(false);

  useEffect(
    () =>
      watchLevel(track, SAMPLE_EVERY_MS, (levelDb) => {
        const steps = stepsOf(levelDb);
        setLevel((shown) => Math.max(steps, shown - FALL_STEPS));
        if (steps > STEPS / 3) setHeard(true);
      }),
    [track],
  );

  return (
    <div className="level-meter">
      <div aria-hidden>
        {Array.from({ length: STEPS }, (_, step) => (
          <i key={step} data-lit={step < level} />
        ))}
      </div>
      <p className="soft" role="status">
        {heard ? 'Your microphone works.' : 'Say something to test your microphone.'}
      </p>
    </div>
  );
}
