import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { callRecord, roomRecord, type CallRecord } from '@tutti/protocol';
import { Phone, ScrollText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { Button } from '../../design/button.tsx';
import { Empty } from '../../design/feedback.tsx';
import { listQuery, recordQuery } from '../api.ts';
import { RecordList, RecordRow } from '../layout/record-list.tsx';
import { ROOMS_PATH, useAllRooms } from '../rooms/queries.ts';
import { CALLS_PATH, CallStatus, callTimes, isOpen } from './call-status.tsx';
import { EndCall } from './end-call.tsx';
import { TranscriptDialog } from './transcript-dialog.tsx';

/** One room's calls, or without a `roomId`, all. */
export function CallList({ roomId }: { roomId?: string }): ReactNode {
  const calls = useInfiniteQuery(listQuery(CALLS_PATH, callRecord, roomId ? { roomId } : {}));
  return (
    <RecordList
      noun="calls"
      query={calls}
      empty={
        <Empty icon={Phone} title="No calls yet">
          A call begins when the first person joins a room.
        </Empty>
      }
    >
      {(call) => <CallRow key={call.id} call={call} />}
    </RecordList>
  );
}

/** The list of rooms leaves out those of shows and of single calls, which are fetched by id. */
function useRoomName(roomId: string): string {
  const rooms = useAllRooms();
  const listed = rooms.data?.find(({ id }) => id === roomId);
  const unlisted = useQuery({
    ...recordQuery(`${ROOMS_PATH}/${roomId}`, roomRecord),
    enabled: rooms.isSuccess && !listed,
  });
  return (listed ?? unlisted.data)?.name ?? 'Call';
}

function CallRow({ call }: { call: CallRecord }): ReactNode {
  const [reading, setReading] = useState(false);
  const roomName = useRoomName(call.roomId);
  return (
    <RecordRow
      title={
        <>
          {call.status === 'in_progress' ? (
            <Link href={`/live/${call.id}`} dir="auto">
              {roomName}
            </Link>
          ) : (
            <bdi>{roomName}</bdi>
          )}
          <CallStatus call={call} />
        </>
      }
      detail={callTimes(call)}
    >
      <div className="row">
        {isOpen(call) && <EndCall callId={call.id} roomName={roomName} />}
        <Button size="small" icon={ScrollText} onClick={() => setReading(true)}>
          Transcript
        </Button>
      </div>
      {reading && (
        <TranscriptDialog call={call} roomName={roomName} onClose={() => setReading(false)} />
      )}
    </RecordRow>
  );
}
