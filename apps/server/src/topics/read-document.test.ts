import { expect, test } from 'vitest';
import { readDocument } from './read-document.ts';

const TEXT = '# Café\n\nIt’s €3.';

test.for<[string, string | Buffer]>([
  ['with a byte-order mark and CRLF', `\uFEFF${TEXT.replaceAll('\n', '\r\n')}\r\n`],
  ['with CR alone and an end mark', `${TEXT.replaceAll('\n', '\r')}\x1a`],
  ['as UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['with decomposed accents', TEXT.normalize('NFD')],
])('reads a file saved %s', ([, file]) => {
  expect(readDocument(Buffer.from(file))).toEqual({ text: TEXT, warnings: [] });
});

test('says so when it assumes Windows-1252', () => {
  expect(readDocument(Buffer.from('Café', 'latin1'))).toEqual({
    text: 'Café',
    warnings: [expect.stringContaining('Windows-1252')],
  });
});

test.for([
  ['%PDF-1.7\n\xe2\xe3\xcf\xd3', 'a PDF'],
  ['PK\x03\x04', 'an office file'],
  ['{\\rtf1\\ansi Hello}', 'rich text'],
  ['<!DOCTYPE html><p>Hello', 'a web page'],
  ['Hello\0there', 'not text'],
  [' \r\n', 'no text'],
  ['x'.repeat(200_001), 'Split it'],
])('refuses bad file %#', ([file = '', message]) => {
  expect(() => readDocument(Buffer.from(file, 'latin1'))).toThrow(message);
});
