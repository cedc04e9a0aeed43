import { useEffect, useState, useSyncExternalStore } from 'react';
import { Microphone, type MicrophoneState } from './microphone.ts';

export interface MicrophoneHandle {
  state: MicrophoneState;
  request: Microphone['request'];
}

export function useMicrophone(wanted: boolean): MicrophoneHandle {
  const [microphone] = useState(() => new Microphone());
  useEffect(() => {
    const use = new AbortController();
    if (wanted) microphone.open(use.signal);
    return () => use.abort();
  }, [microphone, wanted]);
  const state = useSyncExternalStore(microphone.subscribe, microphone.getState);
  return { state, request: microphone.request };
}
