import { expect, test } from 'vitest';
import { Vault } from './vault.ts';

const vault = new Vault('a'.repeat(32));
const owner = { id: 'conn_1', url: 'https://vendor.example' };

test('a sealed key opens with the same secret, and looks different each time', () => {
  const sealed = vault.seal('sk-123', owner);
  expect(new Vault('a'.repeat(32)).open(sealed, owner)).toBe('sk-123');
  expect(vault.seal('sk-123', owner)).not.toBe(sealed);
});

test('it opens for no other secret, connection or URL, and not once it is damaged', () => {
  const sealed = vault.seal('sk-123', owner);
  for (const attempt of [
    () => new Vault('b'.repeat(32)).open(sealed, owner),
    () => vault.open(sealed, { ...owner, id: 'conn_2' }),
    () => vault.open(sealed, { ...owner, url: null }),
    () => vault.open(sealed.slice(0, -2), owner),
    () => vault.open('', owner),
  ]) {
    expect(attempt).toThrow(/cannot be decrypted.*TUTTI_SECRET_KEY/);
  }
});

test('with no secret, it names the setting', () => {
  expect(() => new Vault(undefined).seal('sk-123', owner)).toThrow('needs TUTTI_SECRET_KEY');
  expect(() => new Vault(undefined).open('v1', owner)).toThrow('needs TUTTI_SECRET_KEY');
});
