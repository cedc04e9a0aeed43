import { partName } from '../draft/field-names.ts';

const SELF_EVIDENT = new Set(['kind', 'connection', 'name', 'day', 'key']);

/** A field's value as text: a list has an entry a line, and ids give way to their `names`. */
export function describeValue(value: unknown, names: ReadonlyMap<string, string>): string {
  function inline(part: unknown, key = ''): string {
    if (typeof part === 'string') return (/Ids?$/.test(key) ? names.get(part) : undefined) ?? part;
    if (typeof part === 'number') return String(part);
    if (typeof part === 'boolean') return part ? 'yes' : 'no';
    if (typeof part !== 'object' || part === null) return '';
    if (key === 'parameters') return JSON.stringify(part);
    if (Array.isArray(part)) return part.map((item) => inline(item, key)).join(', ');
    return Object.entries(part)
      .map(([name, item]): [string, string] => [partName(name), inline(item, name)])
      .filter(([name, text]) => text !== '' && !(name === 'kind' && text === 'remote'))
      .map(([name, text]) => (SELF_EVIDENT.has(name) ? text : `${name}: ${text}`))
      .join(' · ');
  }
  return Array.isArray(value) ? value.map((item) => inline(item)).join('\n') : inline(value);
}
