import { LIMITS } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Checkbox, SelectField, TextArea, TextField } from '../../../design/fields.tsx';
import { LABELS, type Problems, type TopicForm } from './topic-form.ts';

interface TopicFieldsProps {
  form: TopicForm;
  problems: Problems;
  toolNames: readonly string[];
  onChange: (changes: Partial<TopicForm>) => void;
}

export function TopicFields({ form, problems, toolNames, onChange }: TopicFieldsProps): ReactNode {
  const isMissing = form.tool !== '' && !toolNames.includes(form.tool);
  const actions = [
    {
      value: '',
      label: 'None',
      hint: toolNames.length > 0 ? undefined : 'Give the agent a tool, and a topic can run it.',
    },
    ...toolNames.map((name) => ({
      value: name,
      label: name,
      hint: 'It runs when a question clearly matches this topic.',
    })),
    ...(isMissing
      ? [{ value: form.tool, label: form.tool, hint: 'This is not among the agent’s own tools.' }]
      : []),
  ];
  return (
    <>
      <TextField
        label={LABELS.name}
        value={form.name}
        error={problems.name}
        onChange={({ target }) => onChange({ name: target.value })}
      />
      <TextArea
        label={LABELS.sampleQuestions}
        rows={4}
        hint="One a line. The more ways of asking that you give, the more often it is found."
        value={form.sampleQuestions}
        error={problems.sampleQuestions}
        onChange={({ target }) => onChange({ sampleQuestions: target.value })}
      />
      <TextArea
        label={LABELS.content}
        rows={5}
        hint={`The answer, as it would be said. ${form.content.length.toLocaleString()} of ${LIMITS.topicContentChars.toLocaleString()} characters.`}
        value={form.content}
        error={problems.content}
        onChange={({ target }) => onChange({ content: target.value })}
      />
      <div>
        <Checkbox checked={form.active} onChange={(active) => onChange({ active })}>
          Active: the agent may use it
        </Checkbox>
        <Checkbox checked={form.verbatim} onChange={(verbatim) => onChange({ verbatim })}>
          Verbatim: said word for word, even with a language model
        </Checkbox>
      </div>
      <SelectField
        label={LABELS.tool}
        value={form.tool}
        choices={actions}
        onChange={(tool) => onChange({ tool })}
      />
      {form.tool && (
        <TextArea
          label={LABELS.arguments}
          hint="A JSON object for the tool, if it needs one."
          spellCheck={false}
          value={form.arguments}
          error={problems.arguments}
          onChange={({ target }) => onChange({ arguments: target.value })}
        />
      )}
    </>
  );
}
