import type { Room, RoomState } from '@tutti/client';
import type { AgentStatus, ErrorCode, Participant, Role, TurnReport } from '@tutti/protocol';

interface Who {
  participantId: string;
  name: string;
  role: Role;
  muted: boolean;
}

interface Words {
  id: string;
  participantId: string;
  speaker: string;
  text: string;
  startMs: number;
}

/** What `tutti join` prints. Programs rely on these shapes, so only add to them. */
export type JoinEvent =
  | ({ type: 'joined'; room: string; roomId: string; callId: string; others: Who[] } & Who)
  | ({ type: 'participant_joined' | 'participant_left' | 'participant_muted' } & Who)
  | { type: 'speaking'; speakers: string[] }
  | ({ type: 'transcript'; final: boolean; endMs: number } & Words)
  | ({ type: 'chat'; private: boolean } & Words)
  | ({ type: 'agent'; agentId: string; name: string } & AgentStatus)
  | ({ type: 'turn' } & TurnReport)
  | { type: 'connection'; signalling: string; audio: string }
  | { type: 'played'; durationMs: number }
  | { type: 'left'; reason: 'duration' | 'interrupted' | 'error' | ErrorCode };

/** Tells how things stand in a room that has been joined, and then all that happens in it. */
export function watchRoom(room: Room, emit: (event: JoinEvent) => void): void {
  for (const event of arrival(room.state)) emit(event);
  room.on('change', (state, previous) => {
    if (state.connection.status !== 'closed')
      for (const event of changes(state, previous)) emit(event);
  });
  room.on('caption', (caption) => emit({ ...caption, type: 'transcript' }));
  room.on('chat', ({ toId, ...message }) => emit({ ...message, private: toId !== null }));
  room.on('turn', (report) => emit({ type: 'turn', ...report }));
}

function who({ id, name, role, muted }: Participant): Who {
  return { participantId: id, name, role, muted };
}

function* arrival(state: RoomState): Generator<JoinEvent> {
  const { view, selfId, speakingIds } = state;
  const self = view?.participants.get(selfId ?? '');
  if (!view || !self) return;
  const { name: room, roomId, callId } = view.room;
  const others = [...view.participants.values()].filter((other) => other !== self).map(who);
  yield { type: 'joined', room, roomId, callId, ...who(self), others };
  yield* agentChanges(state, undefined);
  if (speakingIds.length > 0) yield speaking(state);
}

function* changes(state: RoomState, previous: RoomState): Generator<JoinEvent> {
  const signalling = state.connection.status;
  const audio = state.audio.status;
  if (signalling !== previous.connection.status || audio !== previous.audio.status) {
    yield { type: 'connection', signalling, audio };
  }
  if (state.view !== previous.view) {
    yield* participantChanges(state, previous);
    yield* agentChanges(state, previous);
  }
  if (state.speakingIds.join() !== previous.speakingIds.join()) yield speaking(state);
}

function* participantChanges({ view }: RoomState, previous: RoomState): Generator<JoinEvent> {
  if (!view || !previous.view || view.room.endReason) return;
  for (const [id, participant] of view.participants) {
    const known = previous.view.participants.get(id);
    if (!known) yield { type: 'participant_joined', ...who(participant) };
    else if (known.muted !== participant.muted)
      yield { type: 'participant_muted', ...who(participant) };
  }
  for (const [id, participant] of previous.view.participants) {
    if (!view.participants.has(id)) yield { type: 'participant_left', ...who(participant) };
  }
}

function* agentChanges({ view }: RoomState, previous: RoomState | undefined): Generator<JoinEvent> {
  for (const { agentId, name, status } of view?.room.agents ?? []) {
    const known = previous?.view?.room.agents.find((seat) => seat.agentId === agentId);
    if (known?.status.state !== status.state) yield { type: 'agent', agentId, name, ...status };
  }
}

function speaking({ view, speakingIds }: RoomState): JoinEvent {
  const speakers = speakingIds.flatMap((id) => view?.participants.get(id)?.name ?? []);
  return { type: 'speaking', speakers };
}
