import { hasCode, Room } from '@tutti/client';
import type { InvitePreview } from '@tutti/protocol';
import { useEffect, useState, type ReactNode } from 'react';
import { Call } from '../call/call.tsx';
import { useMicrophone } from '../microphone/use-microphone.ts';
import { EndScreen } from './end-screen.tsx';
import { clientKey, rememberedName } from './identity.ts';
import { PreJoin } from './pre-join.tsx';
import { useRoom } from './use-room.ts';

/** One person's way through a room: the check before it, the call, and the screen after it. */
export function Visit({ url, preview }: { url: string; preview: InvitePreview }): ReactNode {
  const [name, setName] = useState(preview.name ?? rememberedName.get() ?? '');
  const [room, setRoom] = useState<Room>();
  const [choseMute, setChoseMute] = useState(false);
  const state = useRoom(room);
  const microphone = useMicrophone(state?.connection.status !== 'closed');
  const track = microphone.state.status === 'live' ? microphone.state.track : undefined;
  const unavailable = microphone.state.status === 'unavailable';
  const muted = choseMute || unavailable;
  const inCall = state?.view !== undefined;

  // Someone who is shown as muted stays so until they say otherwise, even if a microphone appears.
  if (inCall && unavailable && !choseMute) setChoseMute(true);

  useEffect(() => void room?.setMicrophone(track), [room, track]);

  useEffect(() => {
    if (!inCall) return;
    room?.setMuted(muted).catch((error: unknown) => {
      // A reconnect tells the server again. After any other refusal, it still has us muted.
      if (!hasCode(error, 'unavailable', 'timeout')) setChoseMute(true);
    });
  }, [room, inCall, muted]);

  function join(): void {
    if (preview.name === null) rememberedName.set(name.trim());
    const next = new Room({ url, name, muted, clientKey: clientKey() });
    setRoom(next);
    // A refusal closes the room with its error, which the end screen shows.
    next.join(track).catch(() => undefined);
  }

  if (state?.connection.status === 'closed') {
    return (
      <EndScreen
        error={state.connection.error}
        retryLabel={inCall ? 'Rejoin' : 'Try again'}
        onRetry={join}
      />
    );
  }
  const voice = { microphone, muted, onMute: setChoseMute };
  if (room && state?.view)
    return <Call room={room} state={state} view={state.view} voice={voice} />;
  return (
    <PreJoin
      preview={preview}
      name={name}
      voice={voice}
      joining={room !== undefined}
      onName={setName}
      onJoin={join}
    />
  );
}
