import { inviteRole, LIMITS } from '@tutti/protocol';
import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Badge } from '../../../design/feedback.tsx';
import { Checkbox, SelectField, TextArea } from '../../../design/fields.tsx';
import { AddConnection } from '../../connections/connection-dialog.tsx';
import { useConnections } from '../../connections/queries.ts';
import { QueryError } from '../../layout/record-list.tsx';
import { ROLE_LABELS } from '../../layout/wording.ts';
import type { DraftTool } from '../draft/draft.ts';
import { readToolSchema } from '../draft/tool-schema.ts';
import { useAllAgents } from '../queries.ts';
import { connectionChoices } from './connection-choices.ts';
import {
  Amount,
  asSentence,
  Line,
  Lines,
  ProblemNote,
  RemoveButton,
  Text,
  useProblem,
  type Entry,
} from './controls.tsx';
import { TOOL_KINDS } from './tool-kinds.ts';

interface PartProps<Kind extends DraftTool['kind']> {
  tool: Extract<DraftTool, { kind: Kind }>;
  path: string;
  replace: (tool: DraftTool) => void;
}

function toggled<Item>(items: Item[], item: Item, on: boolean): Item[] {
  return on ? [...items, item] : items.filter((other) => other !== item);
}

function isUnfinished(tool: DraftTool): boolean {
  if ('name' in tool) return tool.name === '';
  if (tool.kind === 'mcp') return tool.connectionId === '';
  return tool.kind === 'hand_over' && tool.agentIds.length === 0;
}

export function ToolEntry({
  agentId,
  item: tool,
  index,
  replace,
  remove,
}: Entry<DraftTool> & { agentId: string }): ReactNode {
  const path = `tools.${index}`;
  const [open, setOpen] = useState(() => isUnfinished(tool));
  const hasProblem = useProblem(path) !== undefined;
  const connections = useConnections().data;
  const { label, hint } = TOOL_KINDS[tool.kind];
  const server =
    tool.kind === 'mcp' ? connections?.find(({ id }) => id === tool.connectionId) : undefined;
  const name = 'name' in tool ? tool.name : server?.name;
  return (
    <div className="entry">
      <details
        open={open || hasProblem}
        onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      >
        <summary>
          <ChevronRight aria-hidden />
          <strong className="truncate">{name || label}</strong>
          {name && <Badge>{label}</Badge>}
          {tool.approval && <Badge tone="agent">Approval</Badge>}
        </summary>
        <div className="stack">
          <p className="soft">{hint}</p>
          {'name' in tool && <Description tool={tool} path={path} replace={replace} />}
          {'connectionId' in tool && <Server tool={tool} path={path} replace={replace} />}
          {tool.kind === 'mcp' && (
            <Lines
              path={`${path}.only`}
              label="Only these tools"
              hint="One name a line. Empty offers all that the server has."
              value={tool.only ?? []}
              onChange={(only) => replace({ ...tool, only: only.length > 0 ? only : null })}
            />
          )}
          {tool.kind === 'hand_over' && (
            <Successors agentId={agentId} tool={tool} path={path} replace={replace} />
          )}
          <div className="pair">
            <fieldset className="field">
              <legend>Who can ask for it</legend>
              <div className="choices">
                {inviteRole.options.map((role) => (
                  <Checkbox
                    key={role}
                    checked={tool.roles.includes(role)}
                    onChange={(on) => replace({ ...tool, roles: toggled(tool.roles, role, on) })}
                  >
                    {ROLE_LABELS[role]}
                  </Checkbox>
                ))}
              </div>
            </fieldset>
            <Amount
              path={`${path}.timeoutMs`}
              label="Timeout (ms)"
              step={100}
              value={tool.timeoutMs}
              onChange={(timeoutMs) => replace({ ...tool, timeoutMs })}
            />
          </div>
          <Checkbox checked={tool.approval} onChange={(approval) => replace({ ...tool, approval })}>
            A host must approve each use
          </Checkbox>
          <ProblemNote path={path} />
          <ProblemNote path={`${path}.kind`} />
        </div>
      </details>
      <div className="entry-actions">
        <RemoveButton label={`Remove ${name || label}`} onClick={remove} />
      </div>
    </div>
  );
}

function Description({ tool, path, replace }: PartProps<'http' | 'client'>): ReactNode {
  const read = readToolSchema(tool.parameters);
  const refusal = useProblem(`${path}.parameters`);
  return (
    <>
      <Line
        path={`${path}.name`}
        label="Tool name"
        placeholder="book_appointment"
        spellCheck={false}
        value={tool.name}
        onChange={(name) => replace({ ...tool, name })}
      />
      <Text
        path={`${path}.description`}
        label="Description"
        hint="The model reads this to decide when to use the tool."
        value={tool.description}
        maxLength={LIMITS.toolDescriptionChars}
        onChange={(description) => replace({ ...tool, description })}
      />
      <TextArea
        label="Arguments (JSON Schema)"
        hint={'Such as "properties": {"day": {"type": "string"}}, with "required": ["day"].'}
        error={read.ok ? refusal : asSentence(read.problem)}
        className="code"
        dir="ltr"
        spellCheck={false}
        autoCapitalize="off"
        value={tool.parameters}
        onChange={({ target }) => replace({ ...tool, parameters: target.value })}
      />
    </>
  );
}

function Server({ tool, path, replace }: PartProps<'http' | 'mcp'>): ReactNode {
  const connections = useConnections();
  if (!connections.data) return <QueryError query={connections} />;
  const offered = connections.data.filter(({ provider }) => provider === tool.kind);
  return (
    <div className="field">
      <div className="field-with-action">
        <SelectField
          label="Connection"
          value={tool.connectionId}
          choices={connectionChoices(offered, tool.connectionId)}
          onChange={(connectionId) => replace({ ...tool, connectionId })}
        />
        <AddConnection
          provider={tool.kind}
          onAdded={({ id, provider }) =>
            provider === tool.kind && replace({ ...tool, connectionId: id })
          }
        />
      </div>
      <ProblemNote path={`${path}.connectionId`} />
    </div>
  );
}

function Successors({
  agentId,
  tool,
  path,
  replace,
}: PartProps<'hand_over'> & { agentId: string }): ReactNode {
  const agents = useAllAgents();
  if (!agents.data) return <QueryError query={agents} />;
  const others = agents.data.filter(({ id }) => id !== agentId);
  const gone = tool.agentIds.filter((id) => !others.some((other) => other.id === id));
  return (
    <fieldset className="field">
      <legend>Agents that it can hand over to</legend>
      {others.length === 0 && <p className="soft">There is no other agent yet.</p>}
      <div className="choices">
        {[...others, ...gone.map((id) => ({ id, name: 'A deleted agent' }))].map(({ id, name }) => (
          <Checkbox
            key={id}
            checked={tool.agentIds.includes(id)}
            onChange={(on) => replace({ ...tool, agentIds: toggled(tool.agentIds, id, on) })}
          >
            <bdi>{name}</bdi>
          </Checkbox>
        ))}
      </div>
      <ProblemNote path={`${path}.agentIds`} />
    </fieldset>
  );
}
