import { LIMITS, topicRow, topicKey, TuttiError, type TopicRow } from '@tutti/protocol';
import {
  readTable,
  readYesNo,
  RowProblems,
  unescapeFormula,
  writeTable,
  type Row,
} from '@tutti/tables';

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
): { topics: TopicRow[]; warnings: string[] } {
  const { rows, warnings } = readTable<Column>(bytes, {
    required: [COLUMNS.name, COLUMNS.content],
    optional: [COLUMNS.sampleQuestions, COLUMNS.active],
    maxRows: LIMITS.topicsPerAgent,
    encoding,
  });
  if (rows.length === 0) throw new TuttiError('invalid_request', 'The file has no topics.');

  const topics: TopicRow[] = [];
  const problems = new RowProblems();
  const rowByName = new Map<string, number>();
  for (const row of rows) {
    const { data: topic, error } = topicRow.safeParse(fieldsOf(row));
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

export function writeTopics(topics: readonly TopicRow[]): string {
  return writeTable([
    Object.values(COLUMNS),
    ...topics.map(({ name, sampleQuestions, content, active }) => [
      name,
      sampleQuestions.join('\n'),
      content,
      active ? 'Y' : 'N',
    ]),
  ]);
}

function fieldsOf(row: Row<Column>): Record<keyof TopicRow, unknown> {
  const text = (column: Column): string => unescapeFormula(row.cell(column) ?? '');
  const samples = text(COLUMNS.sampleQuestions).split(/[\n\v\u2028]/);
  return {
    name: text(COLUMNS.name),
    sampleQuestions: samples.map((line) => line.trim()).filter(Boolean),
    content: text(COLUMNS.content),
    // An empty cell may be an unticked box or an oversight, so only a missing column means yes.
    active: readYesNo(row.cell(COLUMNS.active) ?? 'Y'),
  };
}
