import { Ear } from 'lucide-react';
import { use, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { useCallIn } from '../live/feed-context.ts';
import { EarContext, type ListenedCall } from './listening.tsx';

export function ListenButton({ callId, name }: ListenedCall): ReactNode {
  const ear = use(EarContext);
  const isOn = ear?.listened?.callId === callId;
  return (
    <Button
      size="small"
      tone={isOn ? 'active' : 'plain'}
      icon={Ear}
      aria-label={`Listen in on ${name}`}
      aria-pressed={isOn}
      title="Everyone in the call can see that you are listening"
      onClick={() => ear?.listenTo(isOn ? undefined : { callId, name })}
    >
      Listen in
    </Button>
  );
}

/** It is there only while the room has a call. */
export function ListenInRoom({ roomId }: { roomId: string }): ReactNode {
  const callId = useCallIn(roomId, ({ id }) => id);
  const name = useCallIn(roomId, ({ room }) => room.name);
  return callId && name && <ListenButton callId={callId} name={name} />;
}
