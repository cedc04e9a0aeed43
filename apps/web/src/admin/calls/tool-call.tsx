import type { ToolCallRecord } from '@tutti/protocol';
import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, type Tone } from '../../design/feedback.tsx';
import { Disclosure } from '../layout/disclosure.tsx';
import { formatMs } from '../layout/wording.ts';

const OUTCOMES: Record<ToolCallRecord['outcome'], { label: string; tone: Tone }> = {
  succeeded: { label: 'Succeeded', tone: 'good' },
  failed: { label: 'Failed', tone: 'danger' },
  denied: { label: 'Denied', tone: 'agent' },
  timed_out: { label: 'Timed out', tone: 'danger' },
};

export function ToolCall({ call, open }: { call: ToolCallRecord; open?: boolean }): ReactNode {
  const { label, tone } = OUTCOMES[call.outcome];
  return (
    <Disclosure
      icon={Wrench}
      title={call.name}
      aside={<Badge tone={tone}>{label}</Badge>}
      open={open}
    >
      <div>
        <p className="soft">Arguments</p>
        <pre>{JSON.stringify(call.arguments, null, 2)}</pre>
      </div>
      <div>
        <p className="soft">Result, after {formatMs(call.durationMs)}</p>
        <pre dir="auto">{call.result}</pre>
      </div>
    </Disclosure>
  );
}
