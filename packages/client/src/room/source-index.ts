import type { Participant } from '@tutti/protocol';

type Participants = ReadonlyMap<string, Participant>;

/** Finds who has a source. It goes through the room only for a source that it has not met. */
export class SourceIndex {
  #ids = new Map<number, string>();
  #indexed: Participants | undefined;

  find(participants: Participants, source: number): Participant | undefined {
    const known = participants.get(this.#ids.get(source) ?? '');
    if (known?.source === source) return known;
    if (participants === this.#indexed) return undefined;
    this.#indexed = participants;
    this.#ids = new Map(Array.from(participants.values(), (each) => [each.source, each.id]));
    return participants.get(this.#ids.get(source) ?? '');
  }
}
