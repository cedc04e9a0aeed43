import { topicInput } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { formOf, readForm, rebase } from './topic-form.ts';

const topic = topicInput.parse({
  name: 'Parking',
  sampleQuestions: ['Where do I park?', 'Is it free?'],
  content: 'Behind the hall.',
  action: { tool: 'show_map', arguments: { zoom: 2 } },
});
const base = formOf(topic);

test('a form gives its topic back, or says which fields are wrong', () => {
  expect(readForm(base)).toEqual({ topic });
  const sampleQuestions = `Why?\n\n${'x'.repeat(301)}`;
  expect(readForm({ ...base, content: ' ', sampleQuestions, arguments: '[1]' })).toEqual({
    problems: {
      content: 'Content must not be empty.',
      sampleQuestions: 'Question 2 must be at most 300 characters.',
      arguments: expect.stringContaining('JSON object'),
    },
  });
});

test("keeps my words and takes the other editor's changes to other fields", () => {
  const theirs = { ...base, content: 'On the street.', active: false };
  expect(rebase(base, { ...base, content: 'In the field.' }, theirs)).toEqual({
    form: { ...base, content: 'In the field.', active: false },
    clashes: ['content'],
  });
});
