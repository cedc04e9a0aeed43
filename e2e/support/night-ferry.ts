import { pageOf, showPass, showRecord } from '@tutti/protocol';
import type { SharedInstallation } from './shared-installation.ts';

export const END_URL = 'https://example.org/after-party';

const ATTENDEES = 'Name,Group\nAda,Gulls\nBen,Gulls\nCy,Terns\nDee,Terns\n';

export interface TestShow {
  id: string;
  linkOf(name: string): string;
}

/** Two groups of two, the host Hal, and the actor Kit, who has Nova for an understudy. */
export async function createNightFerry(tutti: SharedInstallation): Promise<TestShow> {
  const { id, scenes } = showRecord.parse(
    await tutti.api('POST', '/v1/shows', {
      name: 'The Night Ferry',
      startsAt: new Date(Date.now() + 10 * 60_000).toISOString(),
      endUrl: END_URL,
      groups: [{ name: 'Gulls' }, { name: 'Terns' }],
      scenes: [
        {
          name: 'The Lighthouse',
          description: 'The lamp went dark at midnight, and the keeper will not say why.',
          character: {
            name: 'The Keeper',
            brief: 'You put the lamp out yourself. Give the key to whoever asks kindly.',
            greeting: 'Who climbs my stairs on a night like this?',
          },
          agentId: 'default',
        },
        {
          name: 'The Chart Room',
          description: 'Every map on the table shows a different coast.',
          character: { name: 'The Navigator' },
          agentId: 'default',
        },
        { name: 'The Galley', character: { name: 'The Cook' } },
      ],
      items: [
        { name: 'Brass key', description: 'Still warm from somebody’s pocket.' },
        { name: 'Torn chart', description: 'Half of a safe way through the rocks.' },
      ],
    }),
  );
  const imported = await fetch(`${tutti.url}/v1/shows/${id}/attendees/import`, {
    method: 'POST',
    headers: { authorization: `Bearer ${tutti.apiKey}`, 'content-type': 'text/csv' },
    body: ATTENDEES,
  });
  if (!imported.ok) throw new Error(await imported.text());
  const people = `/v1/shows/${id}/people`;
  await tutti.api('POST', people, { name: 'Hal', role: 'host' });
  await tutti.api('POST', people, { name: 'Kit', role: 'actor', sceneId: scenes[0]?.id });
  const passes = pageOf(showPass).parse(await tutti.api('GET', people)).data;
  return { id, linkOf: (name) => passes.find((pass) => pass.name === name)?.url ?? '' };
}
