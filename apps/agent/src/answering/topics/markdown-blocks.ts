import { decodeHTML } from 'entities';
import { Lexer, type Links, type MarkedToken, type Token } from 'marked';
import { oneLine } from '../language/words.ts';

/** A piece of a document, as words to say. */
export type Block =
  { kind: 'heading'; depth: number; text: string } | { kind: 'paragraph' | 'item'; text: string };

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n(?:---|\.\.\.)(?:\n|$)/;
const FENCED_CODE =
  /^[ \t]*(?:(`{3,})[^`\n]*|(~{3,}).*)$[^]*?(?:^[ \t]*\1\2[`~]*[ \t]*$|(?![^]))/gm;
const COMMENT = /^[ \t]*<!--[^]*?(?:-->|(?![^]))/gm;
const LINK_DEFINITION = /^ {0,3}\[[^\]\n]+\]:.+$/gm;
/** Deeper nesting would overflow the parser's stack, and is not heard anyway. */
const DEEP_NESTING = /^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){8,}/gm;
/** Parsing takes quadratic time at worst and holds up audio, so it goes a part at a time. */
const PART =
  /[^]{1,3000}$|[^]{1,3000}\n\n|[^]{1,3000}\n|[^]{1,3000}[.!?] |[^]{1,3000} |[^]{1,3000}/gu;

/** Code blocks, images and the addresses of links are left out. */
export function* markdownBlocks(markdown: string): Generator<Block> {
  const source = markdown
    .replace(FRONT_MATTER, '')
    .replaceAll(FENCED_CODE, '')
    .replaceAll(COMMENT, '')
    .replaceAll(DEEP_NESTING, '');
  const { links } = Lexer.lex(source.match(LINK_DEFINITION)?.join('\n\n') ?? '');
  let tableHeader = '';
  for (const [part] of source.matchAll(PART)) {
    const tokens = new Lexer().blockTokens(tableHeader + part, []);
    yield* blocksOf(tokens, links, 'paragraph');
    const last = tokens.at(-1);
    const endsInTable = last?.type === 'table' && !part.endsWith('\n\n');
    tableHeader = endsInTable ? `${last.raw.split('\n', 2).join('\n')}\n` : '';
  }
}

function* blocksOf(tokens: Token[], links: Links, kind: 'paragraph' | 'item'): Generator<Block> {
  const say = (text: string): string => spoken(text, links);
  for (const token of tokens.filter(isBuiltIn)) {
    switch (token.type) {
      case 'heading':
        yield { kind: 'heading', depth: token.depth, text: say(token.text) };
        break;
      case 'paragraph':
      case 'text':
        yield { kind, text: say(token.text) };
        break;
      case 'blockquote':
        yield* blocksOf(token.tokens, links, kind);
        break;
      case 'list':
        for (const item of token.items) yield* blocksOf(item.tokens, links, 'item');
        break;
      case 'table': {
        const labels = token.header.map(({ text }) => say(text));
        for (const row of token.rows) {
          const cells = row.map(({ text }, at) => [labels[at], say(text)] as const);
          const filled = cells.filter(([, text]) => text);
          const text = filled.map((cell) => cell.filter(Boolean).join(': ')).join(', ');
          yield { kind: 'item', text };
        }
        break;
      }
      case 'html':
        if (!('pre' in token && token.pre)) yield { kind, text: say(withoutTags(token.text)) };
        break;
      default:
    }
  }
}

function spoken(markdown: string, links: Links): string {
  const lexer = new Lexer();
  lexer.tokens.links = links;
  return oneLine(wordsOf(lexer.inlineTokens(markdown)));
}

function wordsOf(tokens: Token[]): string {
  return tokens.filter(isBuiltIn).map(wordsIn).join('');
}

function wordsIn(token: MarkedToken): string {
  switch (token.type) {
    case 'strong':
    case 'em':
    case 'link':
      return wordsOf(token.tokens);
    case 'text':
      return decodeHTML(token.raw);
    case 'codespan':
    case 'escape':
      return token.text;
    case 'br':
      return ' ';
    case 'html':
      return /^<br/i.test(token.raw) ? ' ' : '';
    case 'del':
      // One tilde is as likely to mean "about".
      return token.raw.startsWith('~~') ? '' : token.raw;
    default:
      return '';
  }
}

function withoutTags(html: string): string {
  return html.replaceAll(/<!--[^]*?(?:-->|$)|<[^<>]*>/g, ' ');
}

/** Only an extension, of which there is none here, makes other kinds of token. */
function isBuiltIn(token: Token): token is MarkedToken {
  return token.type !== 'generic';
}
