import type { Segment } from '@tutti/protocol';
import type { Part } from '@tutti/rooms';

/** A part in a show, as it stands at one moment of a call. */
export interface Role {
  part: Part;
  /** When the visit began, on the call's clock. */
  sinceMs: number;
}

/** What the visitors have said to the character. An actor's lines are its own, and not theirs. */
export function heardIn({ sinceMs }: Role, transcript: readonly Segment[]): Segment[] {
  return transcript.filter(({ startMs, role }) => startMs >= sinceMs && role !== 'actor');
}
