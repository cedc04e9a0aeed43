import { LIMITS, TuttiError } from '@tutti/protocol';
import { decode, type FileKind } from '@tutti/tables';

const TEXT: FileKind = {
  saveAs: 'plain text or Markdown in UTF-8',
  mistake: 'an office file, not text',
};

/** Formats that can pass for text, and would be read aloud as code. */
const OTHER_FORMATS: [start: RegExp, name: string][] = [
  [/^%PDF-/, 'a PDF'],
  [/^\{\\rtf/, 'rich text (RTF)'],
  [/^\s*<(?:!doctype html|html[\s>])/i, 'a web page'],
];

/** An uploaded file's text, with one kind of line end, or an `invalid_request` that says why not. */
export function readDocument(
  bytes: Buffer,
  encoding?: string,
): { text: string; warnings: string[] } {
  refuseOtherFormats(bytes.toString('latin1', 0, 100));
  const decoded = decode(bytes, encoding, TEXT);
  const text = decoded.text
    .normalize('NFC')
    .replaceAll('\uFEFF', '')
    .replaceAll(/\r{1,2}\n|[\r\v\u0085\u2028]/g, '\n')
    .replaceAll(/[\f\u2029]/g, '\n\n')
    // DOS's end mark.
    .replace(/[^\P{Cc}\n]$/u, '')
    .trimEnd();
  refuseOtherFormats(text);
  const badLineAt = text.split('\n').findIndex((line) => /[^\P{Cc}\t]/u.test(line));
  if (badLineAt >= 0) throw wrongFormat(`not text: line ${badLineAt + 1} has a control character`);
  if (!text) throw new TuttiError('invalid_request', 'The file has no text.');
  if (text.length > LIMITS.documentChars) {
    throw new TuttiError(
      'invalid_request',
      `A document can have ${LIMITS.documentChars} characters, and this has ${text.length}. Split it into several.`,
    );
  }
  return { text, warnings: decoded.warnings };
}

function refuseOtherFormats(text: string): void {
  const [, name] = OTHER_FORMATS.find(([start]) => start.test(text)) ?? [];
  if (name) throw wrongFormat(name);
}

function wrongFormat(name: string): TuttiError {
  return new TuttiError('invalid_request', `This file is ${name}. Save it as ${TEXT.saveAs}.`);
}
