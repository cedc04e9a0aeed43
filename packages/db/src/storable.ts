/** PostgreSQL can store neither NUL nor half of a surrogate pair, and a model may write either. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}
