import { useMutation } from '@tanstack/react-query';
import type { RoomRecord } from '@tutti/protocol';
import { DoorOpen, Headphones, Link, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MODES } from '../../agent-settings/choices.ts';
import { Button } from '../../design/button.tsx';
import { Empty, ErrorCallout } from '../../design/feedback.tsx';
import { RecordList } from '../record-list.tsx';
import { InviteDialog } from './invite-dialog.tsx';
import { NewRoomDialog } from './new-room-dialog.tsx';
import { postInvite, useAgents, useRooms } from './queries.ts';

/** Long enough for any call and its reconnects, and no longer, since it makes its holder a host. */
const HOST_INVITE_SECONDS = 24 * 60 * 60;

export function Rooms(): ReactNode {
  const rooms = useRooms();
  const agents = useAgents();
  const [creating, setCreating] = useState(false);
  return (
    <section aria-labelledby="rooms-heading">
      <header className="section-header">
        <h2 id="rooms-heading">Rooms</h2>
        <Button tone="primary" size="small" icon={Plus} onClick={() => setCreating(true)}>
          New room
        </Button>
      </header>
      <RecordList
        noun="rooms"
        query={rooms}
        empty={
          <Empty icon={DoorOpen} title="No rooms yet">
            Create one, then send people an invite to it.
          </Empty>
        }
      >
        {(room) => (
          <RoomRow
            key={room.id}
            room={room}
            agentName={agents.data?.find(({ id }) => id === room.agentId)?.name}
          />
        )}
      </RecordList>
      {creating && <NewRoomDialog onClose={() => setCreating(false)} />}
    </section>
  );
}

function RoomRow({
  room,
  agentName,
}: {
  room: RoomRecord;
  agentName: string | undefined;
}): ReactNode {
  const [inviting, setInviting] = useState(false);
  const join = useMutation({
    mutationFn: () => postInvite(room.id, { role: 'host', expiresInSeconds: HOST_INVITE_SECONDS }),
    onSuccess: ({ url }) => {
      // Some browsers block a new tab that opens after a request.
      if (!open(url)) location.assign(url);
    },
  });
  return (
    <li className="record">
      <div className="record-summary">
        <h3>
          <bdi className="truncate">{room.name}</bdi>
        </h3>
        <p className="soft">
          {room.agentId === null ? (
            'No agent'
          ) : (
            <>
              <bdi>{agentName ?? room.agentId}</bdi> · {MODES[room.agentMode].label} ·{' '}
              {room.agentPace} pace
            </>
          )}
        </p>
      </div>
      <Button size="small" icon={Link} onClick={() => setInviting(true)}>
        Invite
      </Button>
      <Button size="small" icon={Headphones} busy={join.isPending} onClick={() => join.mutate()}>
        Join as host
      </Button>
      <ErrorCallout error={join.error} />
      {inviting && <InviteDialog room={room} onClose={() => setInviting(false)} />}
    </li>
  );
}
