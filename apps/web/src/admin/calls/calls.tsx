import { useInfiniteQuery, useMutation, useQueryClient } from '@tanstack/react-query';
import { callRecord, type CallRecord } from '@tutti/protocol';
import { Phone, PhoneOff, ScrollText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { Empty, ErrorCallout } from '../../design/feedback.tsx';
import { SelectField } from '../../design/fields.tsx';
import { listQuery, request } from '../api.ts';
import { RecordList } from '../record-list.tsx';
import { useRooms } from '../rooms/queries.ts';
import { CALLS_PATH, CallStatus, callTimes, isOpen, REFRESH_MS } from './call-status.tsx';
import { TranscriptDialog } from './transcript-dialog.tsx';

const ALL_ROOMS = '';

export function Calls(): ReactNode {
  const [roomId, setRoomId] = useState(ALL_ROOMS);
  const rooms = useRooms().data ?? [];
  const calls = useInfiniteQuery({
    ...listQuery(CALLS_PATH, callRecord, roomId === ALL_ROOMS ? {} : { roomId }),
    refetchInterval: REFRESH_MS,
  });
  return (
    <section aria-labelledby="calls-heading">
      <header className="section-header">
        <h2 id="calls-heading">Calls</h2>
        <SelectField
          label="Show"
          value={roomId}
          choices={[
            { value: ALL_ROOMS, label: 'All rooms' },
            ...rooms.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          onChange={setRoomId}
        />
      </header>
      <RecordList
        noun="calls"
        query={calls}
        empty={
          <Empty icon={Phone} title="No calls yet">
            A call begins when the first person joins a room.
          </Empty>
        }
      >
        {(call) => (
          <CallRow
            key={call.id}
            call={call}
            roomName={rooms.find(({ id }) => id === call.roomId)?.name ?? call.roomId}
          />
        )}
      </RecordList>
    </section>
  );
}

function CallRow({ call, roomName }: { call: CallRecord; roomName: string }): ReactNode {
  const [dialog, setDialog] = useState<'transcript' | 'end'>();
  const close = (): void => setDialog(undefined);
  return (
    <li className="record">
      <div className="record-summary">
        <h3>
          <bdi className="truncate">{roomName}</bdi>
          <CallStatus call={call} />
        </h3>
        <p className="soft">{callTimes(call)}</p>
      </div>
      {isOpen(call) && (
        <Button tone="warning" size="small" icon={PhoneOff} onClick={() => setDialog('end')}>
          End call
        </Button>
      )}
      <Button size="small" icon={ScrollText} onClick={() => setDialog('transcript')}>
        Transcript
      </Button>
      {dialog === 'transcript' && (
        <TranscriptDialog call={call} roomName={roomName} onClose={close} />
      )}
      {dialog === 'end' && <EndCallDialog callId={call.id} roomName={roomName} onClose={close} />}
    </li>
  );
}

interface EndCallDialogProps {
  callId: string;
  roomName: string;
  onClose: () => void;
}

function EndCallDialog({ callId, roomName, onClose }: EndCallDialogProps): ReactNode {
  const client = useQueryClient();
  const end = useMutation({
    mutationFn: () => request('POST', `${CALLS_PATH}/${callId}/end`, {}),
    onSuccess: async () => {
      await client.invalidateQueries({ queryKey: [CALLS_PATH] });
      onClose();
    },
  });
  return (
    <Dialog title="End this call?" onClose={onClose}>
      <p>
        Everyone in{' '}
        <strong>
          <bdi>{roomName}</bdi>
        </strong>{' '}
        will be disconnected. The transcript is kept.
      </p>
      <ErrorCallout error={end.error} />
      <Button tone="danger" busy={end.isPending} onClick={() => end.mutate()}>
        End for everyone
      </Button>
    </Dialog>
  );
}
