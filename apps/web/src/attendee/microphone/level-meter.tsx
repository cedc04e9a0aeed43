import { useEffect, useState, type ReactNode } from 'react';
import './level-meter.css';

const STEPS = 24;
/** A quiet room is below the first, and loud speech reaches the second. */
const FLOOR_DB = -60;
const CEILING_DB = -10;
const SAMPLE_EVERY_MS = 60;
/** The meter falls more slowly than it rises, so that it does not flicker between syllables. */
const FALL_STEPS = 2;

function stepsOf(samples: Float32Array): number {
  const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
  const share = (10 * Math.log10(power) - FLOOR_DB) / (CEILING_DB - FLOOR_DB);
  return Math.round(STEPS * Math.min(1, Math.max(0, share)));
}

export function LevelMeter({ track }: { track: MediaStreamTrack }): ReactNode {
  const [level, setLevel] = useState(0);
  const [heard, setHeard] = useState(false);

  useEffect(() => {
    const context = new AudioContext();
    const analyser = context.createAnalyser();
    context.createMediaStreamSource(new MediaStream([track])).connect(analyser);
    const samples = new Float32Array(analyser.fftSize);
    const timer = setInterval(() => {
      analyser.getFloatTimeDomainData(samples);
      const steps = stepsOf(samples);
      setLevel((shown) => Math.max(steps, shown - FALL_STEPS));
      if (steps > STEPS / 3) setHeard(true);
    }, SAMPLE_EVERY_MS);
    // Safari starts a context suspended until the page is touched.
    const resume = (): void => void context.resume();
    addEventListener('click', resume);
    return () => {
      clearInterval(timer);
      removeEventListener('click', resume);
      void context.close();
    };
  }, [track]);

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
