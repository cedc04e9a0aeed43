import { LIMITS, type MemoryConfig } from '@tutti/protocol';
import type { ReactNode } from 'react';
import {
  Amount,
  Entries,
  Group,
  Line,
  Lines,
  Optional,
  ProblemNote,
  RemoveButton,
  type TabProps,
} from './controls.tsx';
import { StoredMemories } from './stored-memories.tsx';

const FIRST_MEMORY: MemoryConfig = {
  keys: [{ key: 'name', description: 'What the caller likes to be called' }],
  keepDays: LIMITS.memoryDays,
  excluded: [],
};

export function MemoryTab({ agentId, draft: { memory }, onChange }: TabProps): ReactNode {
  return (
    <>
      <Group
        title="What it remembers"
        lead="Only the keys listed here are stored, when a call ends, and only for callers whose invite has an identity."
      >
        <Optional
          value={memory}
          initial={FIRST_MEMORY}
          onChange={(value) => onChange({ memory: value })}
        >
          Remember callers from one call to the next
        </Optional>
        {memory && (
          <MemoryFields
            memory={memory}
            onChange={(part) => onChange({ memory: { ...memory, ...part } })}
          />
        )}
      </Group>
      <StoredMemories agentId={agentId} />
    </>
  );
}

interface MemoryFieldsProps {
  memory: MemoryConfig;
  onChange: (part: Partial<MemoryConfig>) => void;
}

function MemoryFields({ memory, onChange }: MemoryFieldsProps): ReactNode {
  return (
    <>
      <Entries
        items={memory.keys}
        most={LIMITS.memoryKeys}
        addLabel="Add a key"
        create={() => ({ key: '', description: '' })}
        onChange={(keys) => onChange({ keys })}
      >
        {({ item, index, replace, remove }) => (
          <div className="memory-key">
            <Line
              path={`memory.keys.${index}.key`}
              label={`Key ${index + 1}`}
              spellCheck={false}
              autoCapitalize="off"
              value={item.key}
              onChange={(key) => replace({ ...item, key })}
            />
            <Line
              path={`memory.keys.${index}.description`}
              label="What it holds"
              value={item.description}
              maxLength={LIMITS.descriptionChars}
              onChange={(description) => replace({ ...item, description })}
            />
            <RemoveButton label={`Remove key ${index + 1}`} onClick={remove} />
          </div>
        )}
      </Entries>
      <ProblemNote path="memory.keys" />
      <div className="short-field">
        <Amount
          path="memory.keepDays"
          label="Days kept"
          hint={`At most ${LIMITS.memoryDays}.`}
          value={memory.keepDays}
          onChange={(keepDays) => onChange({ keepDays })}
        />
      </div>
      <Lines
        path="memory.excluded"
        label="Never remember"
        hint="Identities for which nothing is read or stored, one a line."
        value={memory.excluded}
        onChange={(excluded) => onChange({ excluded })}
      />
    </>
  );
}
