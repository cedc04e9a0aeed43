import type { ReactNode } from 'react';
import { Route, Switch, useSearchParams } from 'wouter';
import { SelectField } from '../../design/fields.tsx';
import { NotFound, Page } from '../layout/page.tsx';
import { useAllRooms } from '../rooms/queries.ts';
import { CallList } from './call-list.tsx';

const ALL_ROOMS = '';

export default function CallsSection(): ReactNode {
  return (
    <Switch>
      <Route path="/calls" component={Calls} />
      <Route component={NotFound} />
    </Switch>
  );
}

function Calls(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const roomId = parameters.get('room') ?? ALL_ROOMS;
  const rooms = useAllRooms().data ?? [];
  return (
    <Page
      title="Calls"
      summary="Every call and its transcript, newest first."
      actions={
        <div className="inline-field">
          <SelectField
            label="Room"
            value={roomId}
            choices={[
              { value: ALL_ROOMS, label: 'All rooms' },
              ...rooms.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onChange={(room) => setParameters(room ? { room } : {}, { replace: true })}
          />
        </div>
      }
    >
      <CallList roomId={roomId} />
    </Page>
  );
}
