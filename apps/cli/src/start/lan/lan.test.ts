import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { readTls } from '@tutti/service';
import jsqr from 'jsqr';
import { describe, expect, test } from 'vitest';
import { ownCertificateFiles } from '../../system/own-certificate.ts';
import { lanAddress, lanSettings, type Interfaces } from './address.ts';
import { qrCode } from './qr-code.ts';
import { keepSelfSigned } from './self-signed.ts';

function interfacesOf(addresses: Record<string, string>): Interfaces {
  return Object.fromEntries(
    Object.entries({ lo: '127.0.0.1', ...addresses }).map(([name, address]) => [
      name,
      [{ address, family: address.includes(':') ? 'IPv6' : 'IPv4', internal: name === 'lo' }],
    ]),
  );
}

describe('the address', () => {
  const wifi = interfacesOf({ wlan0: '192.168.1.20' });

  test.each<[Record<string, string>, string | undefined]>([
    [{ docker0: '172.17.0.1', tun0: '10.8.0.2', wlan0: '192.168.1.20' }, '192.168.1.20'],
    [{ eth0: '203.0.113.7', eth1: '10.0.0.5' }, '10.0.0.5'],
    [{ eth0: '203.0.113.7' }, '203.0.113.7'],
    [{ docker0: '172.17.0.1', eth0: '169.254.3.4', eth1: 'fe80::1' }, undefined],
  ])('among %o is %s', (addresses, expected) => {
    expect(lanAddress(interfacesOf(addresses))).toBe(expected);
  });

  test('goes into the links and the media offers', () => {
    expect(lanSettings({ TUTTI_DATA_DIR: '/data' }, wifi)).toMatchObject({
      host: '0.0.0.0',
      publicUrl: 'https://192.168.1.20:4700',
      announcedAddress: '192.168.1.20',
      tls: { certFile: '/data/tls/cert.pem' },
    });
  });

  test('yields to explicit settings', () => {
    const env = {
      TUTTI_HOST: '10.0.0.5',
      TUTTI_PUBLIC_URL: 'https://stage.example',
      TUTTI_TLS_CERT: '/own.pem',
      TUTTI_TLS_KEY: '/own.key',
    };
    expect(lanSettings(env, wifi)).toMatchObject({
      host: '10.0.0.5',
      publicUrl: 'https://stage.example',
      announcedAddress: '10.0.0.5',
      tls: { certFile: '/own.pem', keyFile: '/own.key' },
    });
    expect(lanSettings({ TUTTI_ANNOUNCED_ADDRESS: '10.0.0.9' }, {}).publicUrl).toBe(
      'https://10.0.0.9:4700',
    );
  });

  test('is asked for when there is none', () => {
    expect(() => lanSettings({}, interfacesOf({}))).toThrow(/no address.*TUTTI_HOST/);
  });
});

describe('the certificate', () => {
  const DAY_MS = 86_400_000;
  const names = ['192.168.1.20', 'localhost'];

  test('is private, suits iOS, and is kept until it will not do', async () => {
    using dir = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'tutti-tls-'));
    const files = ownCertificateFiles(dir.path);
    const keep = async (wanted: string[], afterDays: number) => {
      await keepSelfSigned(files, wanted, Date.now() + afterDays * DAY_MS);
      return readTls(files).certificate;
    };

    const first = await keep(names, 0);
    expect(fs.statSync(files.keyFile).mode & 0o777).toBe(0o600);
    expect(first.subjectAltName).toBe('IP Address:192.168.1.20, DNS:localhost');
    expect([first.ca, first.keyUsage]).toEqual([false, ['1.3.6.1.5.5.7.3.1']]);
    expect(first.validToDate.getTime() - first.validFromDate.getTime()).toBeLessThan(398 * DAY_MS);

    expect((await keep(names, 300)).fingerprint256).toBe(first.fingerprint256);
    expect((await keep(names, 390)).fingerprint256).not.toBe(first.fingerprint256);
    expect((await keep(['10.0.0.5'], 390)).checkIP('10.0.0.5')).toBe('10.0.0.5');
    fs.writeFileSync(files.keyFile, 'damaged');
    expect((await keep(['10.0.0.5'], 390)).checkIP('10.0.0.5')).toBe('10.0.0.5');
  });

  test('of an operator is refused in words that name the setting', async () => {
    using dir = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'tutti-tls-'));
    const one = ownCertificateFiles(path.join(dir.path, 'one'));
    const other = ownCertificateFiles(path.join(dir.path, 'other'));
    expect(() => readTls(one)).toThrow('TUTTI_TLS_CERT names cannot be read (ENOENT)');
    for (const files of [one, other]) await keepSelfSigned(files, names, Date.now());
    expect(() => readTls({ ...one, keyFile: one.certFile })).toThrow(/TUTTI_TLS_KEY.*private key/);
    expect(() => readTls({ ...one, keyFile: other.keyFile })).toThrow(/is not the key/);
  });
});

test('the QR code, as a terminal draws it, decodes to the link', async () => {
  const SCALE = 4;
  const link = `https://192.168.1.20:4700/join#${'eyJhbGciOi.J-_9'.repeat(18)}`;
  const lines = (await qrCode(link)).map((line) => stripVTControlCharacters(line));
  const rows = lines.flatMap((line) =>
    ['█▀', '█▄'].map((lit) => line.split('').map((block) => lit.includes(block))),
  );
  const [width, height] = [(rows[0]?.length ?? 0) * SCALE, rows.length * SCALE];
  const pixels = new Uint8ClampedArray(width * height * 4).map((_, at) => {
    const [x, y] = [Math.floor(at / 4) % width, Math.floor(at / 4 / width)];
    return rows[Math.floor(y / SCALE)]?.[Math.floor(x / SCALE)] ? 255 : 0;
  });
  expect(jsqr.default(pixels, width, height, { inversionAttempts: 'dontInvert' })?.data).toBe(link);
  expect(width / SCALE).toBeLessThan(78);
});
