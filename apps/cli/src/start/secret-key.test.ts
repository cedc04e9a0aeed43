import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { secretKeyFor } from './secret-key.ts';

test('only a whole installation with no key of its own makes one, and it keeps it', () => {
  const dataDir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-'));
  onTestFinished(() => fs.rmSync(dataDir, { recursive: true }));
  const unset = { dataDir, secretKey: undefined };

  expect(secretKeyFor({ isPart: true }, unset)).toBeUndefined();
  expect(secretKeyFor({ isPart: false }, { dataDir, secretKey: 'given' })).toBe('given');
  expect(fs.readdirSync(dataDir)).toEqual([]);

  const made = secretKeyFor({ isPart: false }, unset);
  expect(made).toMatch(/^[0-9a-f]{48}$/);
  expect(secretKeyFor({ isPart: false }, unset)).toBe(made);
});
