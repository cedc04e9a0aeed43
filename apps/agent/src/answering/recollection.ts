import type { Segment } from '@tutti/protocol';

/** What an agent knows of one person from other calls. It is for that person's questions alone. */
export interface Recollection {
  /** By memory key. */
  facts: Readonly<Record<string, string>>;
  /** The end of the conversation that this call continues, oldest first. */
  earlier: readonly Segment[];
}
