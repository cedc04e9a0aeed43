import type { Question } from '@tutti/conversation';
import type { Embedder } from '@tutti/providers';
import type { Part } from '@tutti/rooms';
import type { Intent } from './language/intent.ts';
import type { CallMemory } from './recall/call-memory.ts';
import type { TopicIndex } from './topics/topic-index.ts';

/** A question, with all that its reply can draw on. */
export interface Inquiry {
  question: Question;
  intent: Intent;
  /** The operator's instructions to this agent. */
  instructions: string;
  /** Set when the agent plays a character in a show. */
  part: Part | undefined;
  topics: TopicIndex;
  memory: CallMemory;
  /** It gives no vectors when it fails, and searches then go by keywords. */
  embedder: Embedder;
}
