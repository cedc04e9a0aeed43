import path from 'node:path';
import { styleText } from 'node:util';
import type { Checks } from './server-api.ts';

export interface BannerFacts {
  roomUrl: string;
  adminUrl: string;
  /** Undefined when the key was given in TUTTI_API_KEY. */
  apiKeyFile: string | undefined;
  dataDir: string;
  checks: Checks;
}

export function banner({ roomUrl, adminUrl, apiKeyFile, dataDir, checks }: BannerFacts): string {
  const failing = Object.entries(checks).filter(([, { ok }]) => !ok);
  const title = failing.length === 0 ? 'Tutti is ready' : 'Tutti is running';
  const warnings = failing.map(([name, { detail }]) =>
    row(name.charAt(0).toUpperCase() + name.slice(1), styleText('yellow', detail ?? 'not ready')),
  );
  const notes = [
    'Share the room link with anyone who should join. The admin link works once.',
    ...(isInsecure(roomUrl)
      ? ['Browsers allow the microphone only on HTTPS or localhost: see docs/running.md.']
      : []),
    'Press Ctrl-C to stop.',
  ];
  return [
    '',
    `  ${styleText('magenta', '▂▅█▅▂')}  ${styleText('bold', title)}`,
    '',
    row('Room', styleText('cyan', roomUrl)),
    row('Admin', styleText('cyan', adminUrl)),
    row('API key', apiKeyFile ? `in ${shorten(apiKeyFile)}` : 'as set in TUTTI_API_KEY'),
    row('Logs', `in ${shorten(path.join(dataDir, 'logs'))}`),
    ...warnings,
    '',
    ...notes.map((note) => `  ${styleText('dim', note)}`),
    '',
  ].join('\n');
}

function row(name: string, value: string): string {
  return `  ${styleText('bold', name.padEnd(9))}${value}`;
}

function shorten(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative;
}

function isInsecure(link: string): boolean {
  const { protocol, hostname } = new URL(link);
  return protocol === 'http:' && !/^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}
