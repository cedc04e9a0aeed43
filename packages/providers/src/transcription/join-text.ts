/** These are written without spaces between words. */
const UNSPACED_LANGUAGES = new Set(['zh', 'yue', 'ja', 'th', 'lo', 'my']);
/** A streaming recogniser may send the mark that ends one phrase at the start of the next. */
const LATE_PUNCTUATION = /^[.,;:?!。、，？！]+(?!\d)\s*/;

/** Joins the texts of consecutive stretches of one person's speech. */
export function joinText(parts: readonly string[], language: string): string {
  const space = UNSPACED_LANGUAGES.has(language) ? '' : ' ';
  return parts
    .map((part) => part.trim())
    .reduce((whole, part) => {
      if (!whole) return part.replace(LATE_PUNCTUATION, '');
      return !part || LATE_PUNCTUATION.test(part) ? whole + part : whole + space + part;
    }, '');
}
