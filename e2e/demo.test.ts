import { X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import { launchInstallation, loadDemo, type Installation } from '@tutti/cli/installation';
import { agentRecord, pageOf, showRecord, showSummary } from '@tutti/protocol';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { JoinCommand } from './support/join-command.ts';
import { PATIENCE } from './support/rooms-only.ts';

let tutti: Installation;
let certificate: X509Certificate;

beforeAll(async () => {
  // An explicit host wins over the flag, which keeps this test off the network.
  const env = { TUTTI_HOST: '127.0.0.1', TUTTI_MEDIA_WORKERS: '1' };
  tutti = await launchInstallation({ args: ['--demo', '--lan'], env });
  certificate = new X509Certificate(fs.readFileSync(tutti.tls?.certificateFile ?? ''));
  vi.stubEnv('TUTTI_DATA_DIR', tutti.dataDir);
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await tutti.stop();
});

test('--lan serves HTTPS with a certificate of its own, and redirects plain HTTP', async () => {
  expect(tutti.roomUrl).toMatch(/^https:\/\/127\.0\.0\.1:\d+\/join#/);
  expect(tutti.tls?.fingerprint).toBe(certificate.fingerprint256);
  await expect(fetch(tutti.url)).rejects.toMatchObject({
    cause: { code: 'DEPTH_ZERO_SELF_SIGNED_CERT' },
  });
  const plain = await fetch(`${tutti.url.replace('https', 'http')}/join?a=1`, {
    redirect: 'manual',
  });
  expect([plain.status, plain.headers.get('location')]).toEqual([307, `${tutti.url}/join?a=1`]);
});

test('one person plays the demo with `tutti join`, going from scene to scene', async () => {
  const route = `/v1/shows/${tutti.demo?.showId}`;
  const [group] = showRecord.parse(await tutti.api('GET', route)).groups;
  const visit = (sceneId: string) =>
    tutti.api('POST', `${route}/groups/${group?.id}/move`, { sceneId });
  using alex = new JoinCommand(tutti.demo?.people[0]?.url ?? '', '--json');
  const heardFrom = (name: string) => () =>
    alex.events
      .filter(({ type, speaker }) => type === 'transcript' && speaker === name)
      .map(({ text }) => text)
      .join('\n');
  await expect.poll(() => alex.events.map(({ type }) => type), PATIENCE).toContain('joined');

  await visit('marta');
  await expect.poll(heardFrom('Marta'), PATIENCE).toContain('Mind the pendulum');
  // Her actor is not online, so the understudy opens the scene.
  await visit('iris');
  await expect.poll(heardFrom('Iris'), PATIENCE).toContain('Stand behind');
  alex.type('Stop.', 'Where have we been?');
  await expect.poll(heardFrom('Iris'), PATIENCE).toContain('You have been to see Marta');
});

test('loading it again adds nothing, and after its end starts afresh', async () => {
  const server = { url: tutti.url, apiKey: tutti.apiKey, certificate };
  expect(await loadDemo(server)).toEqual(tutti.demo);

  await tutti.api('POST', `/v1/shows/${tutti.demo?.showId}/phase`, { phase: 'ended' });
  const { showId, people } = await loadDemo(server);
  expect(showId).not.toBe(tutti.demo?.showId);
  expect(people.map(({ role }) => role)).toEqual(['attendee', 'attendee', 'actor', 'host']);
  expect(pageOf(showSummary).parse(await tutti.api('GET', '/v1/shows')).data).toMatchObject([
    { id: showId, phase: 'free_play' },
  ]);
  expect(pageOf(agentRecord).parse(await tutti.api('GET', '/v1/agents')).data).toHaveLength(4);
});
