import { once } from 'node:events';
import http from 'node:http';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { Outbound, RefusedAddressError } from './outbound.ts';

// These judge addresses, and connect to none but a server of their own.

const resolvingTo =
  (...addresses: string[]) =>
  () =>
    Promise.resolve(
      addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 })),
    );

const lookUp = (outbound: Outbound, name: string) =>
  promisify(outbound.lookup)(name, { all: true });

test.each([
  '127.0.0.1',
  '2130706433',
  '0x7f.1',
  '0.0.0.0',
  '10.1.2.3',
  '172.16.0.1',
  '192.168.1.1',
  '100.64.0.1',
  '169.254.1.1',
  '224.0.0.1',
  '[::]',
  '[::1]',
  '[::ffff:10.0.0.1]',
  '[64:ff9b::a00:1]',
  '[2002:a00:1::]',
  '[fd00::1]',
  '[fe80::1]',
])('%s is refused', (host) => {
  expect(() => new Outbound([]).check(`http://${host}/`)).toThrow(/TUTTI_ALLOW_PRIVATE_HOSTS/);
});

test('a name is refused when any of its addresses is private', async () => {
  const mixed = new Outbound([], resolvingTo('93.184.216.34', '10.0.0.1'));
  await expect(lookUp(mixed, 'tools.example')).rejects.toThrow(RefusedAddressError);
  const open = new Outbound([], resolvingTo('93.184.216.34'));
  expect(await lookUp(open, 'tools.example')).toEqual([{ address: '93.184.216.34', family: 4 }]);
});

test('the operator can allow a name, an address or a range, and nothing beside it', async () => {
  const outbound = new Outbound(['CRM.internal', '10.0.0.0/24', '::1'], resolvingTo('192.168.0.9'));
  expect(await lookUp(outbound, 'crm.internal')).toHaveLength(1);
  await expect(lookUp(outbound, 'other.internal')).rejects.toThrow(RefusedAddressError);
  expect(() => outbound.check('http://10.0.0.7')).not.toThrow();
  expect(() => outbound.check('http://[::1]')).not.toThrow();
  expect(() => outbound.check('http://10.0.1.7')).toThrow(RefusedAddressError);
});

test('fetch applies the rule before it connects, and follows no redirect', async () => {
  let connections = 0;
  await using server = http
    .createServer((_request, response) => response.writeHead(302, { location: '/next' }).end())
    .on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = z.object({ port: z.number() }).parse(server.address());

  await using closed = new Outbound([], resolvingTo('127.0.0.1'));
  for (const host of ['127.0.0.1', 'tools.example']) {
    await expect(closed.fetch(`http://${host}:${port}`)).rejects.toThrow(RefusedAddressError);
  }
  expect(connections).toBe(0);

  await using allowing = new Outbound(['127.0.0.1'], resolvingTo('127.0.0.1'));
  const answer = await allowing.fetch(`http://tools.example:${port}`, {
    method: 'POST',
    body: '{}',
  });
  expect([answer.status, connections]).toEqual([302, 1]);
});
