import { useEffect } from 'react';
import { useStore } from '../../browser/store.ts';
import { toast } from '../../design/toast.tsx';
import { watchLevel } from './level.ts';
import { createTalkDetector, LEVEL_EVERY_MS } from './talk-detector.ts';
import { pushToTalk, type Voice } from './use-voice.ts';

/** Tells someone who talks while muted. Nothing that it hears leaves the page. */
export function useMutedHint({ microphone: { state }, muted }: Voice, enabled = true): void {
  const monitor = enabled && muted && state.status === 'live' ? state.monitor : undefined;
  const advice = useStore(pushToTalk) === 'on' ? 'Hold the talk button' : 'Unmute';
  useEffect(() => {
    if (!monitor) return undefined;
    const detect = createTalkDetector();
    return watchLevel(monitor, LEVEL_EVERY_MS, (levelDb) => {
      if (detect(levelDb)) toast(`You are muted. ${advice} to be heard.`);
    });
  }, [monitor, advice]);
}
