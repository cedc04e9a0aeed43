import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LogFile } from './log-file.ts';

test('a log keeps its newest lines within its bound, across restarts', () => {
  using dir = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'tutti-log-'));
  const file = path.join(dir.path, 'server.log');
  for (const lines of [['one', 'two', 'six'], ['ten'], ['end']]) {
    using log = new LogFile(file, 8);
    for (const line of lines) log.append(line);
  }

  expect(fs.readdirSync(dir.path)).toHaveLength(2);
  expect(fs.readFileSync(`${file}.1`, 'utf8')).toBe('six\nten\n');
  expect(fs.readFileSync(file, 'utf8')).toBe('end\n');
});
