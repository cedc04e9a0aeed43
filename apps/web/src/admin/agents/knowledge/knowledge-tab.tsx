import type { ReactNode } from 'react';
import { agentPath } from '../queries.ts';
import { DocumentsPanel } from './documents-panel.tsx';
import { TopicsPanel } from './topics-panel.tsx';
import './knowledge.css';

interface KnowledgeTabProps {
  agentId: string;
  /** The tools that a topic may have as its action. */
  toolNames: readonly string[];
}

/** Each change is saved to the agent's draft at once, and goes live with the next version. */
export function KnowledgeTab({ agentId, toolNames }: KnowledgeTabProps): ReactNode {
  return (
    <>
      <TopicsPanel path={agentPath(agentId, 'topics')} toolNames={toolNames} />
      <DocumentsPanel path={agentPath(agentId, 'documents')} />
    </>
  );
}
