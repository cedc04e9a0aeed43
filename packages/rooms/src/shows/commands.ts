import type { AddShowPerson, Character, ShowPhase, ShowPlan } from '@tutti/protocol';
import type { Attendance } from './state.ts';

/** One row of an attendee list. */
export interface AttendeeRow {
  /** As a spreadsheet shows it. */
  number: number;
  name: string;
  email?: string;
  groupName?: string;
  /** Known when the row has the person's link. */
  personId?: string;
}

/** A command with `by` comes from that person. The others come from an operator or the director. */
export interface ShowCommands {
  plan: { plan: ShowPlan };
  phase: { phase: ShowPhase };
  addPerson: { personId: string; person: AddShowPerson };
  movePerson: { personId: string; groupId?: string; sceneId?: string | null };
  removePerson: { personId: string };
  importAttendees: { rows: AttendeeRow[] };
  cue: { personId: string; text: string };
  moveGroup: { groupId: string; sceneId: string | null };
  attend: { groupId: string; visitId: string; attendance: Attendance };
  look: { by: string; sceneId: string };
  choose: { by: string; sceneId: string };
  endVisit: { by: string };
  give: { by: string; groupId: string; itemId: string };
  take: { by: string; groupId: string; itemId: string };
  /** From the agent that plays a visit. `seatId` is its participant id. */
  agentExchange: { seatId: string; action: 'give' | 'take'; itemName: string };
  character: { by: string; changes: Partial<Character> };
}

export type ShowCommand<Type extends keyof ShowCommands = keyof ShowCommands> = {
  [T in Type]: { type: T } & ShowCommands[T];
}[Type];
