/** Subtitles, which Whisper learned from, describe sounds as [Music], (coughs), *sighs* or ♪. */
const ANNOTATION = /\[[^\]]*\]|\([^)]*\)|\*[^*]*\*|[♪♫]+/g;

export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

/** Only the spoken words, or '' when there are none. */
export function cleanText(text: string): string {
  const spoken = text.replaceAll(ANNOTATION, ' ').replaceAll(/\s+/g, ' ').trim();
  // A leading dash marks a change of speaker in subtitles.
  return hasWords(spoken) ? spoken.replace(/^- ?(?=\D)/, '') : '';
}

/** Whether `text` recites the vocabulary. A name or two in a sentence is what people really say. */
export function echoes(text: string, vocabulary: readonly string[]): boolean {
  if (vocabulary.length < 2) return false;
  const list = spacedWords(vocabulary.slice(0, 3).join(' '));
  return vocabulary.length === 2 ? spacedWords(text) === list : spacedWords(text).includes(list);
}

function spacedWords(text: string): string {
  return ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ')} `;
}
