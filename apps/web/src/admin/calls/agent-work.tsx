import { useQuery } from '@tanstack/react-query';
import { callNotes, callUsage, toolCallList } from '@tutti/protocol';
import { Gauge, NotebookPen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Facts } from '../../design/facts.tsx';
import { formatDuration } from '../../design/time.ts';
import { recordQuery } from '../api.ts';
import { Disclosure } from '../layout/disclosure.tsx';
import { QueryError } from '../layout/record-list.tsx';
import { count } from '../layout/wording.ts';
import { CALLS_PATH } from './call-status.tsx';
import { ToolCall } from './tool-call.tsx';

/** What agents used and did in a call. A call with no agent shows nothing. */
export function AgentWork({ callId }: { callId: string }): ReactNode {
  const path = `${CALLS_PATH}/${callId}`;
  const usage = useQuery(recordQuery(`${path}/usage`, callUsage));
  const tools = useQuery(recordQuery(`${path}/tool-calls`, toolCallList));
  const noted = useQuery(recordQuery(`${path}/notes`, callNotes));
  const failed = [usage, tools, noted].find(({ isError }) => isError);
  const used = usage.data;
  const notes = noted.data?.notes ?? [];
  return (
    <div className="agent-work">
      {failed && <QueryError query={failed} />}
      {used && used.agents.length > 0 && (
        <Disclosure
          icon={Gauge}
          title="Usage"
          aside={count(used.inputTokens + used.outputTokens, 'token')}
        >
          <Facts
            facts={[
              ['Audio heard', formatDuration(used.heardSeconds * 1000)],
              ['Audio spoken', formatDuration(used.spokenSeconds * 1000)],
              ['Tokens in', used.inputTokens.toLocaleString()],
              ['Tokens out', used.outputTokens.toLocaleString()],
              ['Tool calls that succeeded', `${used.toolCallsSucceeded} of ${used.toolCallsTried}`],
            ]}
          />
        </Disclosure>
      )}
      {notes.length > 0 && (
        <Disclosure icon={NotebookPen} title={count(notes.length, 'note')} open>
          {notes.map(({ id, text }) => (
            <p key={id} dir="auto">
              {text}
            </p>
          ))}
        </Disclosure>
      )}
      {tools.data?.toolCalls.map((call) => (
        <ToolCall key={call.id} call={call} />
      ))}
    </div>
  );
}
