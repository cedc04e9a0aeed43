import { addShowPerson, displayName, LIMITS, TuttiError } from '@tutti/protocol';
import type { AttendeeRow } from '@tutti/rooms';
import { readTable, RowProblems, unescapeFormula, writeTable, type Row } from '@tutti/tables';
import { personIdIn } from './passes.ts';

type Column = 'Name' | 'First name' | 'Last name' | 'Email' | 'Group' | 'Link';

const ALIASES = {
  Name: ['Full name', 'Attendee name'],
  'First name': ['Given name', 'Forename'],
  'Last name': ['Surname', 'Family name'],
  Email: ['Email address'],
  Group: ['Group name', 'Team'],
};

/** All of a CSV file's attendees, or an `invalid_request` that names its bad rows. */
export function readAttendees(
  bytes: Buffer,
  encoding?: string,
): { rows: AttendeeRow[]; warnings: string[] } {
  const table = readTable<Column>(bytes, {
    required: ['Name'],
    instead: ['First name', 'Last name'],
    optional: ['Email', 'Group'],
    rare: ['Link'],
    aliases: ALIASES,
    maxRows: LIMITS.peoplePerShow,
    encoding,
  });
  if (table.rows.length === 0)
    throw new TuttiError('invalid_request', 'The file has no attendees.');

  const problems = new RowProblems();
  const rows = table.rows.map((row): AttendeeRow => {
    const name = nameIn(row);
    const email = emailIn(row);
    const groupName = textIn(row, 'Group') || undefined;
    const [badName] = displayName.safeParse(name).error?.issues ?? [];
    if (badName) problems.add(row, 'Name', badName.message);
    if (!addShowPerson.shape.email.safeParse(email).success) {
      problems.add(row, 'Email', 'must be one address, such as ada@example.com, or empty');
    }
    const [badGroup] = displayName.optional().safeParse(groupName).error?.issues ?? [];
    if (badGroup) problems.add(row, 'Group', badGroup.message);
    return {
      number: row.number,
      name,
      email,
      groupName,
      personId: personIdIn(textIn(row, 'Link')),
    };
  });
  problems.refuseIfAny();
  return { rows, warnings: table.warnings };
}

export function writeAttendees(
  attendees: { name: string; email: string | null; groupName: string; url: string }[],
): string {
  return writeTable([
    ['Name', 'Email', 'Group', 'Link'] satisfies Column[],
    ...attendees.map(({ name, email, groupName, url }) => [name, email ?? '', groupName, url]),
  ]);
}

function textIn(row: Row<Column>, column: Column): string {
  return unescapeFormula(row.cell(column) ?? '').replaceAll(/\s+/g, ' ');
}

/** Beside just one of the two half-name columns, Name often holds only the other half. */
function nameIn(row: Row<Column>): string {
  const name = textIn(row, 'Name');
  const first = textIn(row, 'First name');
  const last = textIn(row, 'Last name');
  if (!name) return `${first} ${last}`.trim();
  const lacks = (half: string): boolean => !` ${name} `.includes(` ${half} `);
  if (row.cell('Last name') === undefined && first && lacks(first)) return `${first} ${name}`;
  if (row.cell('First name') === undefined && last && lacks(last)) return `${name} ${last}`;
  return name;
}

/** An address may be pasted as a link, or from a mail program with its owner's name. */
function emailIn(row: Row<Column>): string | undefined {
  const cell = textIn(row, 'Email').toLowerCase();
  return cell.replace(/^[^<>@]*<([^<>]*)>$/, '$1').replace(/^mailto:/, '') || undefined;
}
