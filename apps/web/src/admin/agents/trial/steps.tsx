import type { TraceEvent, TurnTimings } from '@tutti/protocol';
import { BookOpen, Timer, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../../design/feedback.tsx';
import { ToolCall } from '../../calls/tool-call.tsx';
import { ABILITY_LABELS } from '../../connections/abilities.ts';
import { Disclosure } from '../../layout/disclosure.tsx';
import { formatMs, TURN_STAGES } from '../../layout/wording.ts';

export type Step = TraceEvent | { type: 'timings'; timings: TurnTimings };

export function StepView({ step }: { step: Step }): ReactNode {
  switch (step.type) {
    case 'topics':
      return <Topics {...step} />;
    case 'tool':
      return <ToolCall call={step.call} open />;
    case 'timings':
      return <Timings timings={step.timings} />;
    case 'failure':
      return (
        <Disclosure
          icon={TriangleAlert}
          title={`${ABILITY_LABELS[step.stage]}: ${step.provider}`}
          aside={<Badge tone="danger">Failed</Badge>}
          open
        >
          <p>{step.reason}</p>
        </Disclosure>
      );
  }
}

function Bar({ share }: { share: number }): ReactNode {
  return <i style={{ width: `${100 * Math.min(1, Math.max(0, share))}%` }} />;
}

function Topics({ matches, durationMs }: Extract<TraceEvent, { type: 'topics' }>): ReactNode {
  const used = matches.filter((match) => match.used).length;
  return (
    <Disclosure
      icon={BookOpen}
      title={used > 0 ? `Topics: ${used} used` : 'No topic used'}
      aside={formatMs(durationMs)}
      open={matches.length > 0}
    >
      {matches.length === 0 && <p className="soft">Nothing in its knowledge came close.</p>}
      <ul className="measures">
        {matches.map(({ name, score, used: isUsed }, index) => (
          <li key={index} data-faint={!isUsed}>
            <bdi>{name}</bdi>
            {isUsed && <Badge tone="good">Used</Badge>}
            <data value={score}>{score.toFixed(2)}</data>
            <Bar share={score} />
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

function Timings({ timings }: { timings: TurnTimings }): ReactNode {
  // A typed question has no pause to notice, and nothing to transcribe.
  const stages = TURN_STAGES.filter(([stage]) => timings[stage] !== 0);
  const longestMs = Math.max(1, ...Object.values(timings));
  return (
    <Disclosure icon={Timer} title="Timings" aside={formatMs(timings.playoutMs)}>
      <p className="soft">After the end of the question.</p>
      <ul className="measures">
        {stages.map(([stage, label]) => (
          <li key={stage}>
            {label}
            <data value={timings[stage]}>{formatMs(timings[stage])}</data>
            <Bar share={timings[stage] / longestMs} />
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
