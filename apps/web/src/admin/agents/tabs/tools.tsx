import { LIMITS } from '@tutti/protocol';
import { useState, type ReactNode } from 'react';
import { SelectField } from '../../../design/fields.tsx';
import { Amount, Entries, Group, Line, ProblemNote, type TabProps } from './controls.tsx';
import { ToolEntry } from './tool-entry.tsx';
import { isRepeatable, KIND_ORDER, newTool, TOOL_KINDS, type ToolKind } from './tool-kinds.ts';

export function ToolsTab({ agentId, draft, onChange }: TabProps): ReactNode {
  const [chosen, setChosen] = useState<ToolKind>('http');
  const kinds = KIND_ORDER.filter(
    (kind) => isRepeatable(kind) || !draft.tools.some((tool) => tool.kind === kind),
  );
  const kind = kinds.includes(chosen) ? chosen : 'http';
  return (
    <>
      <Group
        title="Tools"
        lead={
          draft.tools.length === 0
            ? 'No tools yet. A tool lets the agent do something: book a visit, look up an order, or fetch a person.'
            : undefined
        }
      >
        <Entries
          items={draft.tools}
          most={LIMITS.toolsPerAgent}
          addLabel="Add tool"
          create={() => newTool(kind)}
          onChange={(tools) => onChange({ tools })}
          chooser={
            <div className="inline-field">
              <SelectField
                label="Kind"
                value={kind}
                choices={kinds.map((value) => ({ value, label: TOOL_KINDS[value].label }))}
                onChange={setChosen}
              />
            </div>
          }
        >
          {(entry) => <ToolEntry agentId={agentId} {...entry} />}
        </Entries>
        <ProblemNote path="tools" />
      </Group>
      <Group title="While tools run">
        <div className="pair">
          <Amount
            path="maxToolRounds"
            label="Rounds per question"
            hint="After this many, it must answer."
            value={draft.maxToolRounds}
            onChange={(maxToolRounds) => onChange({ maxToolRounds })}
          />
          <Line
            path="filler"
            label="Filler"
            hint="Said when a tool is slow. Empty is silence."
            value={draft.filler ?? ''}
            maxLength={LIMITS.descriptionChars}
            onChange={(text) => onChange({ filler: text || null })}
          />
        </div>
      </Group>
    </>
  );
}
