import type { ShowPhase } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Badge, type Tone } from '../../design/feedback.tsx';

export const SHOWS_PATH = '/v1/shows';

export const PHASES: Record<ShowPhase, { label: string; tone: Tone; meaning: string }> = {
  lobby: { label: 'Lobby', tone: 'agent', meaning: 'People arrive and meet their group.' },
  intro: { label: 'Intro', tone: 'good', meaning: 'Every group hears the hosts.' },
  free_play: { label: 'Free play', tone: 'good', meaning: 'Groups choose scenes and visit them.' },
  finale: {
    label: 'Finale',
    tone: 'good',
    meaning: 'Visits end, and every group hears the hosts.',
  },
  ended: { label: 'Ended', tone: 'neutral', meaning: 'The rooms are closed.' },
};

export function PhaseBadge({ phase }: { phase: ShowPhase }): ReactNode {
  return <Badge tone={PHASES[phase].tone}>{PHASES[phase].label}</Badge>;
}
