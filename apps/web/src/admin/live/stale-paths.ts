import type { Dashboard } from '@tutti/protocol';

interface Lists {
  calls: Pick<Dashboard['calls'][number], 'id'>[];
  shows: Pick<Dashboard['shows'][number], 'id' | 'name' | 'phase' | 'startsAt'>[];
}

/** Where the API's answers may have changed, going by what was pushed. */
export function stalePaths(before: Lists, after: Lists): string[] {
  const differs = (summarise: (lists: Lists) => unknown): boolean =>
    JSON.stringify(summarise(before)) !== JSON.stringify(summarise(after));
  const paths: string[] = [];
  if (differs(({ calls }) => calls.map(({ id }) => id))) paths.push('/v1/calls', '/v1/callers');
  if (differs(({ shows }) => shows.map((show) => [show.id, show.name, show.phase, show.startsAt])))
    paths.push('/v1/shows');
  return paths;
}
