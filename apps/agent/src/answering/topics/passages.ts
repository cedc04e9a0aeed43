import type { DocumentInput, TopicInput } from '@tutti/protocol';
import { clip, oneLine, sentences } from '../language/words.ts';
import { markdownBlocks, type Block } from './markdown-blocks.ts';

/** With no language model a passage is said whole, and this takes about half a minute. */
const MAX_PASSAGE_CHARS = 500;
/** A paragraph this short says too little by itself, so the next one joins it. */
const MIN_PASSAGE_CHARS = 40;
const MAX_HEADING_CHARS = 80;
const WITHIN_LIMIT = new RegExp(`.{1,${MAX_PASSAGE_CHARS}}(?: |$)|.{1,${MAX_PASSAGE_CHARS}}`, 'gu');

/** A document as topics: a paragraph each, named for the headings over it. */
export function* passagesOf({ name, text }: DocumentInput): Generator<TopicInput> {
  const title = name.replace(/\.(?:md|markdown|txt)$/i, '');
  let headings: { depth: number; text: string }[] = [];
  let held = '';

  function* release(): Generator<TopicInput> {
    const nearest = headings.slice(-2).map((heading) => clip(heading.text, MAX_HEADING_CHARS));
    const passage = { name: nearest.join(': ') || title, content: held, sampleQuestions: [] };
    if (held) yield { ...passage, active: true, verbatim: false, action: null };
    held = '';
  }

  for (const block of /\.txt$/i.test(name) ? textBlocks(text) : markdownBlocks(text)) {
    if (!/[\p{L}\p{N}]/u.test(block.text)) continue;
    if (block.kind === 'heading') {
      yield* release();
      headings = [...headings.filter(({ depth }) => depth < block.depth), block];
      continue;
    }
    const standsAlone = held.length >= MIN_PASSAGE_CHARS && !/[:?]$/.test(held);
    if (block.kind === 'paragraph' && standsAlone) yield* release();
    for (const piece of piecesOf(block.text)) {
      if (held.length + piece.length >= MAX_PASSAGE_CHARS) yield* release();
      held = held ? `${held} ${piece}` : piece;
    }
  }
  yield* release();
}

/** By sentences if it is long. A short one is given a stop, so that a voice pauses after it. */
function piecesOf(text: string): string[] {
  if (text.length < MAX_PASSAGE_CHARS) return [/[^\P{P}%)\]]$/u.test(text) ? text : `${text}.`];
  return sentences(text)
    .flatMap((sentence) => sentence.match(WITHIN_LIMIT) ?? [])
    .map(oneLine);
}

/** Blank lines part paragraphs. A short line that stands alone and has no stop is a heading. */
function* textBlocks(text: string): Generator<Block> {
  const paragraphs = text.replaceAll(/^[ \t]*[-=*_]{3,}[ \t]*$/gm, '').split(/\n\s*\n/);
  const isTitle = (paragraph = ''): boolean =>
    /^[^\n]{0,59}[\p{L}\p{N}?]$/u.test(paragraph.trim()) && !/^\s*[-*•] /.test(paragraph);
  for (const [at, paragraph] of paragraphs.entries()) {
    const next = paragraphs[at + 1];
    if (isTitle(paragraph) && next && !isTitle(next)) {
      yield { kind: 'heading', depth: 1, text: oneLine(paragraph) };
      continue;
    }
    const [lead = '', ...items] = paragraph.split(/^[ \t]*[-*•][ \t]+/m);
    yield { kind: 'paragraph', text: oneLine(lead) };
    for (const item of items) yield { kind: 'item', text: oneLine(item) };
  }
}
