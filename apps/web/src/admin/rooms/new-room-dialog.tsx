import { useMutation, useQueryClient } from '@tanstack/react-query';
import { LIMITS, type CreateRoom } from '@tutti/protocol';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { DEFAULT_AGENT, modeChoices, paceChoices } from '../../agent-settings/choices.ts';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { ErrorCallout } from '../../design/feedback.tsx';
import { SelectField, TextField } from '../../design/fields.tsx';
import { nameProblem } from '../../design/name-check.ts';
import { postRoom, ROOMS_PATH, useAgents } from './queries.ts';

const NO_AGENT = '';

export function NewRoomDialog({ onClose }: { onClose: () => void }): ReactNode {
  const client = useQueryClient();
  const agents = useAgents().data ?? [{ id: DEFAULT_AGENT.agentId, name: DEFAULT_AGENT.name }];
  const [submitted, setSubmitted] = useState(false);
  const [room, setRoom] = useState<CreateRoom>({
    name: '',
    agentId: DEFAULT_AGENT.agentId,
    agentMode: 'auto',
    agentPace: 'balanced',
  });
  const create = useMutation({
    mutationFn: postRoom,
    onSuccess: async () => {
      await client.invalidateQueries({ queryKey: [ROOMS_PATH] });
      onClose();
    },
  });
  const problem = nameProblem(room.name);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setSubmitted(true);
    if (!problem) create.mutate(room);
  }

  return (
    <Dialog title="New room" onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <TextField
          label="Room name"
          value={room.name}
          error={submitted ? problem : undefined}
          maxLength={LIMITS.nameChars}
          onChange={({ target }) => setRoom({ ...room, name: target.value })}
        />
        <SelectField
          label="Agent"
          value={room.agentId ?? NO_AGENT}
          choices={[
            ...agents.map(({ id, name }) => ({ value: id, label: name })),
            { value: NO_AGENT, label: 'No agent', hint: 'Nothing that people say is transcribed.' },
          ]}
          onChange={(id) => setRoom({ ...room, agentId: id === NO_AGENT ? null : id })}
        />
        {room.agentId !== null && (
          <div className="pair">
            <SelectField
              label="Mode"
              value={room.agentMode}
              choices={modeChoices}
              onChange={(agentMode) => setRoom({ ...room, agentMode })}
            />
            <SelectField
              label="Pace"
              value={room.agentPace}
              choices={paceChoices}
              onChange={(agentPace) => setRoom({ ...room, agentPace })}
            />
          </div>
        )}
        <ErrorCallout error={create.error} />
        <Button type="submit" tone="primary" busy={create.isPending}>
          Create room
        </Button>
      </form>
    </Dialog>
  );
}
