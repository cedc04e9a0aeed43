import type { AgentConfig } from '@tutti/protocol';
import { diffWordsWithSpace } from 'diff';
import { useMemo, type ReactNode } from 'react';
import { useConnections } from '../../connections/queries.ts';
import { labelOf } from '../draft/field-names.ts';
import { changesBetween } from '../draft/merge.ts';
import { useAllAgents } from '../queries.ts';
import { describeValue } from './describe.ts';
import './changes.css';

/** Past this many edits a text was rewritten, and both versions are shown whole. */
const MOST_EDITS = 300;

export function useDescribe(): (value: unknown) => string {
  const named = [...(useConnections().data ?? []), ...(useAllAgents().data ?? [])];
  const names = new Map(named.map(({ id, name }) => [id, name]));
  return (value) => describeValue(value, names);
}

interface ChangesProps {
  before: AgentConfig;
  after: AgentConfig;
  /** Whether the topics or documents differ too. */
  knowledge: boolean;
}

export function Changes({ before, after, knowledge }: ChangesProps): ReactNode {
  const describe = useDescribe();
  const changes = changesBetween(before, after);
  if (changes.length === 0 && !knowledge) return <p className="soft">Nothing differs.</p>;
  return (
    <dl className="changes">
      {changes.map((change) => (
        <div key={change.path}>
          <dt>{labelOf(change.path)}</dt>
          <dd dir="auto">
            <Difference before={describe(change.before)} after={describe(change.after)} />
          </dd>
        </div>
      ))}
      {knowledge && (
        <div>
          <dt>Knowledge</dt>
          <dd>Topics or documents changed.</dd>
        </div>
      )}
    </dl>
  );
}

function Difference({ before, after }: { before: string; after: string }): ReactNode {
  const parts = useMemo(
    () =>
      diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS }) ?? [
        { value: before, removed: true, added: false },
        { value: after, removed: false, added: true },
      ],
    [before, after],
  );
  return parts.map(({ value, added, removed }, index) => {
    if (!added && !removed) return value;
    const Mark = added ? 'ins' : 'del';
    return (
      <Mark key={index}>
        {/* Most screen readers say nothing of these elements. */}
        <span className="visually-hidden">{added ? ' added: ' : ' removed: '}</span>
        {value}
      </Mark>
    );
  });
}
