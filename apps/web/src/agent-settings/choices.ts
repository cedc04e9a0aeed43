import { agentMode, pace, type AgentMode, type Pace } from '@tutti/protocol';
import type { Choice } from '../design/fields.tsx';

/** The agent that every installation has. */
export const DEFAULT_AGENT = { agentId: 'default', name: 'Nova' };

export const MODES: Record<AgentMode, { label: string; hint: string }> = {
  auto: { label: 'Automatic', hint: 'Always answers one person. In a group, waits for its name.' },
  addressed: { label: 'When addressed', hint: 'Answers when someone says its name.' },
  always: { label: 'Always', hint: 'Answers everything that anyone says.' },
  'push-to-ask': { label: 'Push to ask', hint: 'Answers after a press of Ask.' },
  scribe: { label: 'Scribe', hint: 'Writes captions and never speaks.' },
};

const PACES: Record<Pace, { label: string; hint: string }> = {
  fast: { label: 'Fast', hint: 'Replies after a short pause.' },
  balanced: { label: 'Balanced', hint: 'Suits most conversations.' },
  patient: { label: 'Patient', hint: 'Leaves time to think in mid-sentence.' },
};

export const modeChoices: Choice<AgentMode>[] = agentMode.options.map((value) => ({
  value,
  ...MODES[value],
}));
export const paceChoices: Choice<Pace>[] = pace.options.map((value) => ({
  value,
  ...PACES[value],
}));
