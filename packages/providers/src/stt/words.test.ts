import { expect, test } from 'vitest';
import { joinText } from '../transcription/join-text.ts';
import { speechmatics } from './dialects/speechmatics.ts';
import { xai } from './dialects/xai.ts';
import { fitHints } from './hints.ts';

test('hints are tidied, and each is given once', () => {
  const vocabulary = [' Ida\r\nLee ', '', 'Ida Lee', 'far too long', 'Tom\ud800', '山田太郎', 'Al'];
  expect(fitHints(vocabulary, { termChars: 8, tokens: 20 })).toEqual(['Ida Lee', 'Tom\ufffd']);
});

test.each([
  [['Hello ', '', ' there'], 'en', 'Hello there'],
  [['Hello', '. Bye'], 'en', 'Hello. Bye'],
  [['', '? Yes'], 'en', 'Yes'],
  [['about', '.5'], 'en', 'about .5'],
  [['こんにちは', '世界'], 'ja', 'こんにちは世界'],
])('%j in %s is joined as "%s"', (parts, language, text) => {
  expect(joinText(parts, language)).toBe(text);
});

test.each(['', 'and a chair', 'A table and a chair', 'Hello. A table and a chair'])(
  'xAI may end a turn with "%s", and no word is lost or doubled',
  (text) => {
    const listener = xai.listen('en');
    const type = 'transcript.partial';
    listener.read({ type, text: 'Hello.', is_final: true, speech_final: true });
    listener.read({ type, text: 'A table', is_final: true });
    listener.read({ type, text: 'and a chair' });
    expect(listener.read({ type: 'transcript.done', text })).toBe('finalized');
    expect(listener.text()).toBe('Hello. A table and a chair');
  },
);

test.each([
  ['timelimit_exceeded', 'final', 'reported timelimit_exceeded'],
  ['idle_timeout', 'retryable', 'reported idle_timeout'],
  ['a secret', 'retryable', 'reported an unknown error'],
])('the Speechmatics error "%s" is %s', (type, severity, problem) => {
  expect(speechmatics.listen('en').read({ message: 'Error', type })).toEqual({ severity, problem });
});
