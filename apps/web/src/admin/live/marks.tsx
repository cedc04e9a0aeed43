import { gradeOf, type DashboardPerson, type QualityGrade } from '@tutti/protocol';
import { MicOff, Signal, SignalLow, SignalMedium, Unplug, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { VoiceBars } from '../../design/avatar.tsx';
import { formatMs, formatShare } from '../layout/wording.ts';
import './marks.css';

const SIGNALS: Record<QualityGrade, LucideIcon> = {
  good: Signal,
  fair: SignalMedium,
  poor: SignalLow,
};

interface MarkProps {
  kind: QualityGrade | 'talking' | 'muted';
  label: string;
  children: ReactNode;
}

function Mark({ kind, label, children }: MarkProps): ReactNode {
  return (
    <span
      className="live-mark"
      role="img"
      aria-label={label}
      title={label}
      data-kind={kind}
      data-speaking={kind === 'talking'}
    >
      {children}
    </span>
  );
}

interface VoiceMarkProps {
  person: DashboardPerson;
  talking: boolean;
}

export function VoiceMark({ person, talking }: VoiceMarkProps): ReactNode {
  if (!person.muted && !talking) return null;
  return (
    <Mark kind={person.muted ? 'muted' : 'talking'} label={person.muted ? 'Muted' : 'Talking'}>
      {person.muted ? <MicOff aria-hidden /> : <VoiceBars />}
    </Mark>
  );
}

export function ConnectionMark({ person }: { person: DashboardPerson }): ReactNode {
  const { connected, quality } = person;
  if (!connected) {
    return (
      <Mark kind="poor" label="Reconnecting">
        <Unplug aria-hidden />
      </Mark>
    );
  }
  if (!quality) return null;
  const grade = gradeOf(quality);
  const Icon = SIGNALS[grade];
  const figures = `${formatShare(quality.loss)} loss, ${formatMs(quality.jitterMs)} jitter, ${formatMs(quality.roundTripMs)} round trip`;
  return (
    <Mark
      kind={grade}
      label={`Connection ${grade} over ${quality.transport.toUpperCase()}: ${figures}`}
    >
      <Signal className="unlit" aria-hidden />
      <Icon aria-hidden />
    </Mark>
  );
}
