import { argon2Sync } from 'node:crypto';
import { expect, test } from 'vitest';
import { Passwords } from './passwords.ts';

const passwords = new Passwords();

function cheapHash(message: string): string {
  const nonce = Buffer.from('twelve bytes');
  const cost = { memory: 8, passes: 1, parallelism: 1 };
  const tag = argon2Sync('argon2id', { message, nonce, tagLength: 33, ...cost });
  return `$argon2id$v=19$m=8,t=1,p=1$${nonce.toString('base64')}$${tag.toString('base64')}`;
}

test('a hash is salted, and matches its password however the accents were typed', async () => {
  const hash = await passwords.hash('caf\u00e9 au lait');
  expect(hash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$[\w+/]{22}\$[\w+/]{43}$/);
  expect(await passwords.hash('caf\u00e9 au lait')).not.toBe(hash);
  expect(await passwords.verify('cafe\u0301 au lait', hash)).toBe(true);
  expect(await passwords.verify('cafe au lait', hash)).toBe(false);
});

test('a hash made at another cost still works, and no hash matches nothing', async () => {
  expect(await passwords.verify('open sesame', cheapHash('open sesame'))).toBe(true);
  expect(await passwords.verify('', undefined)).toBe(false);
});

test('a long line is refused, and service resumes when it has cleared', async () => {
  const hash = cheapHash('a');
  const results = await Promise.allSettled(
    Array.from({ length: 40 }, () => passwords.verify('a', hash)),
  );
  expect(results[0]).toMatchObject({ value: true });
  expect(results.at(-1)).toMatchObject({ reason: { code: 'unavailable' } });
  expect(await passwords.verify('a', hash)).toBe(true);
});
