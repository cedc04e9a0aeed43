import { expect, test } from 'vitest';
import { parseOptions } from './options.ts';

test('the flag or the link makes a console headless, and it then takes no audio', () => {
  const headless = 'https://host/actor?headless=true#t';
  expect(parseOptions(['https://host/actor#t'])).toMatchObject({ headless: false });
  expect(parseOptions(['https://host/actor#t', '--headless'])).toMatchObject({ headless: true });
  expect(parseOptions([headless])).toMatchObject({ headless: true });
  expect(() => parseOptions([headless, '--record', 'out.wav'])).toThrow('cannot take --record');
});
