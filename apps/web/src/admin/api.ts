import {
  useMutation,
  type UseInfiniteQueryOptions,
  type UseQueryOptions,
} from '@tanstack/react-query';
import { errorResponse, LIMITS, pageOf, TuttiError, type Page } from '@tutti/protocol';
import type { ZodType } from 'zod';

const TIMEOUT_MS = 10_000;
/** For a file of a few megabytes on a slow link. */
const FILE_TIMEOUT_MS = 60_000;

/** A file goes as its own bytes, since the server finds the encoding from them. */
function encode(body: object | undefined): RequestInit {
  const isFile = body instanceof Blob;
  const signal = AbortSignal.timeout(isFile ? FILE_TIMEOUT_MS : TIMEOUT_MS);
  if (!body) return { signal };
  const headers = { 'content-type': isFile ? 'text/csv' : 'application/json' };
  return { signal, headers, body: isFile ? body : JSON.stringify(body) };
}

/** Gives a success, and throws a refusal. The cookie goes with it. */
async function send(path: string, init: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new TuttiError('unavailable', 'The server did not answer.');
  });
  if (response.ok) return response;
  const refusal = errorResponse.safeParse(await response.json().catch(() => undefined));
  if (refusal.success) throw TuttiError.from(refusal.data.error);
  throw new TuttiError('unavailable', `The server answered with status ${response.status}.`);
}

/** Gives the body of a success, if it has one. */
export async function request(method: string, path: string, body?: object): Promise<unknown> {
  const response = await send(path, { method, ...encode(body) });
  return response.json().catch((): unknown => undefined);
}

/** Posts JSON for an answer that is a file, and that may wait for a model to load. */
export async function requestBytes(path: string, body: object): Promise<ArrayBuffer> {
  const signal = AbortSignal.timeout(FILE_TIMEOUT_MS);
  return (await send(path, { method: 'POST', ...encode(body), signal })).arrayBuffer();
}

/** A `request` that changes something, after which the page's queries are fetched again. */
export function useCommand(): typeof request {
  const { mutateAsync } = useMutation({
    mutationFn: (call: Parameters<typeof request>) => request(...call),
  });
  return (...call) => mutateAsync(call);
}

// Every query's key starts with its path, which is how a push finds the ones to refresh.

export function recordQuery<T>(path: string, schema: ZodType<T>): UseQueryOptions<T> {
  return { queryKey: [path], queryFn: async () => schema.parse(await request('GET', path)) };
}

async function fetchPage<T>(
  path: string,
  item: ZodType<T>,
  filter: Record<string, string>,
  cursor: string | null,
): Promise<Page<T>> {
  const query = new URLSearchParams({ ...filter, ...(cursor !== null && { cursor }) });
  return pageOf(item).parse(await request('GET', `${path}?${query.toString()}`));
}

type ListQuery<T> = UseInfiniteQueryOptions<Page<T>, Error, T[], unknown[], string | null>;

/** A paged list, as one array of the pages loaded so far. */
export function listQuery<T>(
  path: string,
  item: ZodType<T>,
  filter: Record<string, string> = {},
): ListQuery<T> {
  return {
    queryKey: [path, filter],
    queryFn: ({ pageParam }) => fetchPage(path, item, filter, pageParam),
    initialPageParam: null,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.data),
  };
}

/** Every page of a list, for a menu of choices or a search. */
export function wholeListQuery<T>(path: string, item: ZodType<T>): UseQueryOptions<T[]> {
  return {
    queryKey: [path, 'whole'],
    queryFn: async () => {
      const items: T[] = [];
      let cursor: string | null = null;
      do {
        const page: Page<T> = await fetchPage(path, item, { limit: `${LIMITS.pageSize}` }, cursor);
        items.push(...page.data);
        cursor = page.nextCursor;
      } while (cursor !== null);
      return items;
    },
  };
}
