import { LIMITS, topicInput, topicKey, TuttiError, type TopicInput } from '@tutti/protocol';
import { readTable, readYesNo, RowProblems, type Row } from '@tutti/tables';

const COLUMNS = {
  name: 'Name',
  sampleQuestions: 'Sample Questions',
  content: 'Content',
  active: 'Active',
} as const;
type Column = (typeof COLUMNS)[keyof typeof COLUMNS];
const COLUMN_OF_FIELD = new Map<unknown, Column>(Object.entries(COLUMNS));

/** All of a CSV file's topics, or an `invalid_request` that names its bad rows. */
export function readTopics(
  bytes: Buffer,
  encoding?: string,
): { topics: TopicInput[]; warnings: string[] } {
  const { rows, warnings } = readTable<Column>(bytes, {
    required: [COLUMNS.name, COLUMNS.content],
    optional: [COLUMNS.sampleQuestions, COLUMNS.active],
    maxRows: LIMITS.topicsPerAgent,
    encoding,
  });
  if (rows.length === 0) throw new TuttiError('invalid_request', 'The file has no topics.');

  const topics: TopicInput[] = [];
  const problems = new RowProblems();
  const rowByName = new Map<string, number>();
  for (const row of rows) {
    const { data: topic, error } = topicInput.safeParse(fieldsOf(row));
    for (const { path, message } of error?.issues ?? []) {
      const column = COLUMN_OF_FIELD.get(path[0]);
      problems.add(row, column, column === COLUMNS.active ? 'must be Y or N' : message);
    }
    if (!topic) continue;
    const earlier = rowByName.get(topicKey(topic.name));
    if (earlier) problems.add(row, COLUMNS.name, `is the same as in row ${earlier}`);
    rowByName.set(topicKey(topic.name), row.number);
    topics.push(topic);
  }
  problems.refuseIfAny();
  return { topics, warnings };
}

function fieldsOf(row: Row<Column>): Record<keyof TopicInput, unknown> {
  const samples = (row.cell(COLUMNS.sampleQuestions) ?? '').split(/[\n\v\u2028]/);
  return {
    name: row.cell(COLUMNS.name)?.replaceAll(/\s+/g, ' '),
    sampleQuestions: samples.map((line) => line.trim()).filter(Boolean),
    content: row.cell(COLUMNS.content),
    // An empty cell may be an unticked box or an oversight, so only a missing column means yes.
    active: readYesNo(row.cell(COLUMNS.active) ?? 'Y'),
  };
}
