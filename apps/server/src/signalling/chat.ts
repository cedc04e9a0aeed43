import type { Database } from '@tutti/db';
import {
  CHAT_PAGE,
  randomId,
  TuttiError,
  type ChatMessage,
  type ClientRequests,
  type RequestOf,
  type ResponseOf,
} from '@tutti/protocol';
import { contributorOf, memberOf, seatOf, type LiveRoom, type Sender } from '@tutti/rooms';

export async function sendChat(
  room: LiveRoom,
  by: Sender,
  { text, toAgentId }: RequestOf<ClientRequests, 'chat:send'>,
  db: Database,
): Promise<ChatMessage> {
  const { id: participantId, name: speaker, role } = contributorOf(room.state, by);
  const seat = toAgentId === undefined ? undefined : seatOf(room.state, toAgentId);
  if (seat && !room.state.participants.has(seat.participantId)) {
    throw new TuttiError('unavailable', `${seat.name} is not here to answer.`);
  }
  const said = { id: randomId('msg'), participantId, speaker, text, startMs: room.elapsedMs };
  // Recorded first: a message that was seen is in the transcript, and one that failed can be sent again.
  if (!seat)
    await db.transcripts.addSegments(room.callId, [
      { ...said, kind: 'chat', role, endMs: said.startMs },
    ]);
  const message: ChatMessage = { ...said, type: 'chat', toId: seat?.participantId ?? null };
  await room.publish({ type: 'feed', item: message });
  return message;
}

export async function chatHistory(
  room: LiveRoom,
  by: Sender,
  beforeMs: number,
  db: Database,
): Promise<ResponseOf<ClientRequests, 'chat:history'>> {
  memberOf(room.state, by);
  const { segments, more } = await db.transcripts.chatBefore(room.callId, beforeMs, CHAT_PAGE);
  const messages = segments.map(({ id, participantId, speaker, text, startMs }): ChatMessage => {
    return { type: 'chat', id, participantId, speaker, text, startMs, toId: null };
  });
  return { messages, more };
}
