// Every script and label in this folder is model-labelled, and was written before the agent was
// tuned. Editing a line makes earlier figures incomparable.
import * as heldoutAddressing from './heldout/addressing.ts';
import * as heldoutFollowing from './heldout/following.ts';
import { TIMING } from './heldout/timing.ts';
import { HESITANT_QUESTIONS } from './questions.ts';
import { singly, type Script } from './scene.ts';
import { ADDRESSING } from './tuning/addressing.ts';
import { FOLLOWING } from './tuning/following.ts';
import { INTERRUPTING } from './tuning/interrupting.ts';

export type Split = 'tuning' | 'heldout';

export const SCRIPTS: Record<Split, Script> = {
  tuning: { ...ADDRESSING, ...FOLLOWING, ...INTERRUPTING, pause: singly(...HESITANT_QUESTIONS) },
  heldout: { ...heldoutAddressing.ADDRESSING, ...heldoutFollowing.FOLLOWING, ...TIMING },
};
