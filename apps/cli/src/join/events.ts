import type { ChatMessage, ErrorCode, Participant, QualityReport, ShowItem } from '@tutti/protocol';
import type { RoomEvent } from './room-events.ts';
import type { GroupReport, ShowEvent } from './show-events.ts';

/** The answers to commands that ask for something. */
export type Answer =
  | { type: 'help'; commands: { usage: string; summary: string }[] }
  | { type: 'people'; people: Participant[] }
  | { type: 'chat_history'; messages: ChatMessage[] }
  | { type: 'quality'; quality: QualityReport | null }
  | { type: 'items'; items: ShowItem[] }
  | ({ type: 'group' | 'inventory' | 'history' } & GroupReport)
  | { type: 'error'; code: ErrorCode; message: string };

export type Ending = 'duration' | 'interrupted' | 'command' | 'call_ended' | 'show_ended';

/** What `tutti join` prints. Programs rely on these shapes, so only add to them. */
export type JoinEvent =
  | RoomEvent
  | ShowEvent
  | Answer
  | { type: 'played'; durationMs: number }
  | { type: 'left'; reason: Ending | 'error' | ErrorCode };

export type Emit = (event: JoinEvent) => void;
