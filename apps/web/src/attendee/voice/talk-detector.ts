export const LEVEL_EVERY_MS = 100;
/** Speech near a microphone, after gain control. A room's noise and far voices are below it. */
const SPEECH_DB = -35;
/** Loud for 0.6 s out of 1.5 s is talk. A cough or a key press is shorter. */
const WINDOW = 15;
const LOUD_IN_WINDOW = 6;
/** Someone who talks to their own room on purpose should not be nagged. */
const REST = 60_000 / LEVEL_EVERY_MS;

/** Takes one level after another, and gives true when it is time to say "you are muted". */
export function createTalkDetector(): (levelDb: number) => boolean {
  let recent: boolean[] = [];
  let resting = 0;
  return (levelDb) => {
    if (resting-- > 0) return false;
    recent = [...recent.slice(1 - WINDOW), levelDb > SPEECH_DB];
    if (recent.filter(Boolean).length < LOUD_IN_WINDOW) return false;
    recent = [];
    resting = REST;
    return true;
  };
}
