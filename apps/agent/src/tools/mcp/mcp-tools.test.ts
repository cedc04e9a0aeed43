import { randomUUID } from 'node:crypto';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { toolName } from '@tutti/protocol';
import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import { ToolNames } from '../names.ts';
import { Bench, PATIENCE, serve } from '../testing/bench.ts';

vi.setConfig({ testTimeout: 30_000 });

const said = (text: string) => ({ content: [{ type: 'text' as const, text }] });

async function startServer() {
  const sessions = new Map<unknown, StreamableHTTPServerTransport>();
  const state = { down: false, refused: 0, sums: 0, sessions };
  async function newSession() {
    const server = new McpServer({ name: 'desk', version: '1' });
    const inputSchema = { a: z.number(), b: z.number() };
    server.registerTool('maths.add', { inputSchema }, ({ a, b }) => {
      state.sums++;
      return said(`${a + b}`);
    });
    server.registerTool('take_note', {}, () => ({ ...said('The pad is full.'), isError: true }));
    const transport: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void sessions.set(id, transport),
      onsessionclosed: (id) => void sessions.delete(id),
    });
    await server.connect(transport);
    return transport;
  }
  const server = await serve((request, response) => {
    const id = request.headers['mcp-session-id'];
    if (state.down) {
      state.refused++;
      response.destroy();
    } else if (request.headers.authorization !== 'Bearer key') response.writeHead(401).end();
    else if (id && !sessions.has(id)) response.writeHead(404).end();
    else
      void Promise.resolve(sessions.get(id) ?? newSession()).then((t) =>
        t.handleRequest(request, response),
      );
  });
  return Object.assign(state, server);
}

const mcp = { kind: 'mcp', connectionId: 'c' } as const;
const connection = (url: string) => ({ url, key: 'key', provider: 'mcp' as const });

test("offers a server's tools under valid names, runs them, and ends its session", async () => {
  using server = await startServer();
  const bench = new Bench({ tools: [mcp, { kind: 'take_note' }] }, connection(server.url));
  await bench.live.join('ada');
  await expect
    .poll(() => bench.namesFor('ada'), PATIENCE)
    .toEqual(['maths_add', 'take_note_2', 'take_note']);
  expect(await bench.run('ada', 'maths_add', { a: 2, b: 3 })).toEqual({
    outcome: 'succeeded',
    content: '5',
  });
  expect((await bench.run('ada', 'maths_add', { a: 2 })).content).toContain("property 'b'");
  expect(await bench.run('ada', 'take_note_2')).toEqual({
    outcome: 'failed',
    content: 'The pad is full.',
  });
  expect(server.sessions.size).toBe(1);
  await bench[Symbol.asyncDispose]();
  await expect.poll(() => server.sessions.size, PATIENCE).toBe(0);
});

test('finds a server that was down at first, and outlasts its restart', async () => {
  using server = await startServer();
  server.down = true;
  await using bench = new Bench(
    { tools: [{ ...mcp, only: ['maths.add'] }] },
    connection(server.url),
  );
  await bench.live.join('ada');
  const add = () => bench.run('ada', 'maths_add', { a: 1, b: 1 });
  await expect.poll(() => server.refused, PATIENCE).toBeGreaterThan(0);
  expect(await bench.namesFor('ada')).toEqual([]);
  server.down = false;
  await expect.poll(() => bench.namesFor('ada'), PATIENCE).toEqual(['maths_add']);

  server.down = true;
  server.sessions.clear();
  expect(await add()).toEqual({
    outcome: 'failed',
    content: expect.stringContaining('could not be reached'),
  });
  server.down = false;
  expect(await add()).toEqual({ outcome: 'succeeded', content: '2' });
  expect(server.sums).toBe(1);
});

test('any names become valid, distinct and lasting', () => {
  const names = new ToolNames();
  const wanted = ['a.b', 'a b', '3d', '', 'größe', 'x'.repeat(70), 'x'.repeat(71)];
  const given = wanted.map((name) => toolName.parse(names.of(0, name)));
  expect(new Set(given).size).toBe(wanted.length);
  expect(wanted.toReversed().map((name) => names.of(0, name))).toEqual(given.toReversed());
});
