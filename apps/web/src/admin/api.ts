import type { UseInfiniteQueryOptions } from '@tanstack/react-query';
import { errorResponse, pageOf, TuttiError, type Page } from '@tutti/protocol';
import type { ZodType } from 'zod';

const TIMEOUT_MS = 10_000;

/** Gives the response whatever its status. The session's cookie goes with it. */
export async function send(method: string, path: string, body?: object): Promise<Response> {
  try {
    return await fetch(path, {
      method,
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...(body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }),
    });
  } catch {
    throw new TuttiError('unavailable', 'The server did not answer.');
  }
}

/** Gives the body of a success, if it has one, and throws a refusal. */
export async function request(method: string, path: string, body?: object): Promise<unknown> {
  const response = await send(method, path, body);
  const answer: unknown = await response.json().catch(() => undefined);
  if (response.ok) return answer;
  const refusal = errorResponse.safeParse(answer);
  if (refusal.success) throw TuttiError.from(refusal.data.error);
  throw new TuttiError('unavailable', `The server answered with status ${response.status}.`);
}

type ListQuery<T> = UseInfiniteQueryOptions<Page<T>, Error, T[], unknown[], string | null>;

/** A paged list, as one array of the pages loaded so far. Its key starts with its path. */
export function listQuery<T>(
  path: string,
  item: ZodType<T>,
  filter: Record<string, string> = {},
): ListQuery<T> {
  return {
    queryKey: [path, filter],
    queryFn: async ({ pageParam: cursor }) => {
      const query = new URLSearchParams({ ...filter, ...(cursor !== null && { cursor }) });
      return pageOf(item).parse(await request('GET', `${path}?${query.toString()}`));
    },
    initialPageParam: null,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.data),
  };
}
