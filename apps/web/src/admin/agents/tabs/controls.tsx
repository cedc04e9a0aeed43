import { Plus, Trash2 } from 'lucide-react';
import { createContext, use, useRef, type ComponentProps, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Checkbox, TextArea, TextField } from '../../../design/fields.tsx';
import { Panel } from '../../layout/page.tsx';
import type { Draft, Problems } from '../draft/draft.ts';

// The editor's controls. Each finds its own problem by the `path` of its field.

export interface TabProps {
  agentId: string;
  draft: Draft;
  onChange: (part: Partial<Draft>) => void;
}

export const ProblemsContext = createContext<Problems>(new Map());

export function asSentence(problem: string): string {
  return `${problem.charAt(0).toUpperCase()}${problem.slice(1).replace(/\.$/, '')}.`;
}

/** The first problem at this path, or under it. */
export function useProblem(path: string): string | undefined {
  const found = [...use(ProblemsContext)].find(([at]) => `${at}.`.startsWith(`${path}.`));
  return found && asSentence(found[1]);
}

/** For a field whose control has no place for an error: a menu, or a whole list. */
export function ProblemNote({ path }: { path: string }): ReactNode {
  const problem = use(ProblemsContext).get(path);
  if (problem === undefined) return null;
  return (
    <p className="field-note" role="alert" tabIndex={-1} data-problem>
      {asSentence(problem)}
    </p>
  );
}

type ControlProps<Tag extends 'input' | 'textarea', Value> = Omit<
  ComponentProps<Tag>,
  'value' | 'onChange'
> & {
  path: string;
  label: string;
  hint?: string;
  value: Value;
  onChange: (value: Value) => void;
};

export function Line({ path, onChange, ...rest }: ControlProps<'input', string>): ReactNode {
  return (
    <TextField
      autoComplete="off"
      error={useProblem(path)}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

export function Text({ path, onChange, ...rest }: ControlProps<'textarea', string>): ReactNode {
  return (
    <TextArea
      error={useProblem(path)}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    />
  );
}

/** A list of short texts, one a line. */
export function Lines({ value, onChange, ...rest }: ControlProps<'textarea', string[]>): ReactNode {
  return (
    <Text
      value={value.join('\n')}
      onChange={(text) => onChange(text === '' ? [] : text.split('\n'))}
      {...rest}
    />
  );
}

/** A whole number, which is NaN while the field is empty. */
export function Amount({ value, onChange, ...rest }: ControlProps<'input', number>): ReactNode {
  return (
    <Line
      type="number"
      inputMode="numeric"
      value={Number.isNaN(value) ? '' : String(value)}
      onChange={(text) => onChange(Number.parseFloat(text))}
      {...rest}
    />
  );
}

interface OptionalProps<Value> {
  value: Value | null;
  /** What it is when it is first turned on. */
  initial: Value;
  onChange: (value: Value | null) => void;
  children: string;
}

/** Turns a setting on and off. Off and on again, it comes back as it was. */
export function Optional<Value>({
  value,
  initial,
  onChange,
  children,
}: OptionalProps<Value>): ReactNode {
  const last = useRef(initial);
  function toggle(on: boolean): void {
    if (value !== null) last.current = value;
    onChange(on ? last.current : null);
  }
  return (
    <Checkbox checked={value !== null} onChange={toggle}>
      {children}
    </Checkbox>
  );
}

export function Suggestions({ id, values }: { id: string; values: readonly string[] }): ReactNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

interface GroupProps {
  title: string;
  lead?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Group({ title, lead, actions, children }: GroupProps): ReactNode {
  return (
    <Panel title={title} actions={actions}>
      <div className="card padded stack">
        {lead && <p className="soft">{lead}</p>}
        {children}
      </div>
    </Panel>
  );
}

export function RemoveButton({
  label,
  onClick,
}: {
  label: string;
  onClick: () => void;
}): ReactNode {
  return (
    <Button tone="quiet" size="small" icon={Trash2} iconOnly="always" onClick={onClick}>
      {label}
    </Button>
  );
}

export interface Entry<Item> {
  item: Item;
  index: number;
  replace: (item: Item) => void;
  remove: () => void;
}

interface EntriesProps<Item> {
  items: Item[];
  most: number;
  addLabel: string;
  create: () => Item;
  onChange: (items: Item[]) => void;
  /** Before the button that adds. */
  chooser?: ReactNode;
  children: (entry: Entry<Item>) => ReactNode;
}

/** A list to add to and remove from. The keyboard's focus goes to a new entry, and outlives an old one. */
export function Entries<Item>({
  items,
  most,
  addLabel,
  create,
  onChange,
  chooser,
  children,
}: EntriesProps<Item>): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  const adder = useRef<HTMLButtonElement>(null);

  function add(): void {
    onChange([...items, create()]);
    requestAnimationFrame(() =>
      list.current?.lastElementChild?.querySelector<HTMLElement>('input, select')?.focus(),
    );
  }

  function remove(index: number): void {
    onChange(items.toSpliced(index, 1));
    requestAnimationFrame(() => adder.current?.focus());
  }

  return (
    <div className="entries">
      <ol ref={list} hidden={items.length === 0}>
        {items.map((item, index) => (
          <li key={index}>
            {children({
              item,
              index,
              replace: (next) => onChange(items.with(index, next)),
              remove: () => remove(index),
            })}
          </li>
        ))}
      </ol>
      <div className="row">
        {chooser}
        <Button ref={adder} size="small" icon={Plus} disabled={items.length >= most} onClick={add}>
          {addLabel}
        </Button>
      </div>
    </div>
  );
}
