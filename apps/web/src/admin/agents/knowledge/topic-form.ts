import { jsonObject, topicInput, type TopicInput } from '@tutti/protocol';

/** A topic as it is typed. */
export interface TopicForm {
  name: string;
  sampleQuestions: string;
  content: string;
  active: boolean;
  verbatim: boolean;
  /** '' for no action. */
  tool: string;
  arguments: string;
}

export type Field = keyof TopicForm;
export type Problems = Partial<Record<Field, string>>;

export const LABELS: Record<Field, string> = {
  name: 'Name',
  sampleQuestions: 'Sample questions',
  content: 'Content',
  active: 'Active',
  verbatim: 'Verbatim',
  tool: 'Action',
  arguments: 'Arguments',
};
const FIELDS = Object.keys(LABELS).filter((key): key is Field => key in LABELS);

export function formOf(topic?: TopicInput): TopicForm {
  const given = topic?.action?.arguments ?? {};
  return {
    name: topic?.name ?? '',
    sampleQuestions: topic?.sampleQuestions.join('\n') ?? '',
    content: topic?.content ?? '',
    active: topic?.active ?? true,
    verbatim: topic?.verbatim ?? false,
    tool: topic?.action?.tool ?? '',
    arguments: Object.keys(given).length > 0 ? JSON.stringify(given, null, 2) : '',
  };
}

export function readForm(form: TopicForm): { topic: TopicInput } | { problems: Problems } {
  const { tool, arguments: typed, sampleQuestions, ...rest } = form;
  const given = tool ? objectIn(typed.trim() || '{}') : {};
  const { data: topic, error } = topicInput.safeParse({
    ...rest,
    sampleQuestions: sampleQuestions.split('\n').filter((line) => line.trim()),
    action: tool ? { tool, arguments: given ?? {} } : null,
  });
  if (topic && given) return { topic };

  const problems: Problems = given ? {} : { arguments: 'Write a JSON object, as in {"day": 1}.' };
  for (const { path, message } of error?.issues ?? []) {
    const field = FIELDS.find((name) => name === path[0]) ?? 'arguments';
    const subject = typeof path[1] === 'number' ? `Question ${path[1] + 1}` : LABELS[field];
    problems[field] ??= `${subject} ${message.replace(/^its arguments /, '')}.`;
  }
  return { problems };
}

export function changedFields(before: TopicForm, after: TopicForm): Field[] {
  return FIELDS.filter((field) => before[field] !== after[field]);
}

/** Lays my edits over someone else's. Where we both changed a field, mine stays and theirs is named. */
export function rebase(
  base: TopicForm,
  mine: TopicForm,
  theirs: TopicForm,
): { form: TopicForm; clashes: Field[] } {
  const edited = changedFields(base, mine);
  const form = edited.reduce((merged, field) => ({ ...merged, [field]: mine[field] }), theirs);
  const clashes = changedFields(base, theirs).filter((field) => form[field] !== theirs[field]);
  return { form, clashes };
}

function objectIn(json: string): Record<string, unknown> | undefined {
  try {
    return jsonObject.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
