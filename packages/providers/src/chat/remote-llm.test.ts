import { Outbound } from '@tutti/service';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { ChatRequest, LanguageModel, ToolRound } from '../interfaces.ts';
import { CONFIDENTIAL, describeContract } from '../testing/contract.ts';
import {
  startChatVendor,
  VENDOR_KEY,
  type ChatProvider,
  type ChatScript,
  type ChatVendor,
} from '../testing/index.ts';
import { openRemoteLlm } from './remote-llm.ts';

const PROVIDERS: ChatProvider[] = ['openai', 'openai-compatible', 'anthropic', 'xai'];
const book = {
  name: 'book',
  description: 'Books a table.',
  parameters: { type: 'object', properties: { day: { type: 'string' } }, required: ['day'] },
};
const request: ChatRequest = {
  instructions: 'Be brief.',
  messages: [{ role: 'user', content: `Is there ${CONFIDENTIAL}?` }],
  maxTokens: 50,
  signal: new AbortController().signal,
};

async function setUp(
  provider: ChatProvider,
  script: ChatScript,
  key: string | null = VENDOR_KEY,
): Promise<{ vendor: ChatVendor; llm: LanguageModel }> {
  const vendor = await startChatVendor(provider, script);
  const outbound = new Outbound(['127.0.0.1']);
  const connection = { id: 'c', name: 'Main', provider, url: vendor.url, key };
  onTestFinished(async () => {
    await Promise.all([vendor.close(), outbound[Symbol.asyncDispose]()]);
  });
  return { vendor, llm: openRemoteLlm({ connection, outbound, model: 'small' }) };
}

async function toolRound(llm: LanguageModel): Promise<ToolRound> {
  const pieces = await Array.fromAsync(llm.stream({ ...request, tools: [book] }));
  const calls = pieces.filter((piece) => typeof piece !== 'string');
  return {
    role: 'tools',
    content: pieces.filter((piece) => typeof piece === 'string').join(''),
    exchanges: calls.map((call, at) => ({ call, result: `Table ${at}` })),
  };
}

async function expectAnswer(llm: LanguageModel, signal: AbortSignal): Promise<void> {
  expect(await Array.fromAsync(llm.stream({ ...request, signal }))).toEqual(['There', ' is.']);
}

describe.each(PROVIDERS)('%s', (provider) => {
  describeContract(provider, {
    provider,
    startVendor: () => startChatVendor(provider, () => 'There is.'),
    open: (options) => openRemoteLlm({ ...options, model: 'small' }),
    use: expectAnswer,
  });

  test('sends the conversation, and reports what it used', async () => {
    const { vendor, llm } = await setUp(provider, () => 'There is.');
    const onUsage = vi.fn<NonNullable<ChatRequest['onUsage']>>();
    await Array.fromAsync(llm.stream({ ...request, onUsage }));
    expect(vendor.chats).toMatchObject([
      {
        model: 'small',
        tools: [],
        messages: [{ role: 'system', content: 'Be brief.' }, ...request.messages],
      },
    ]);
    expect(onUsage.mock.calls).toEqual([[{ inputTokens: 5, outputTokens: 2 }]]);
  });

  test.each([[[book]], [[]]])(
    'calls two tools and reads their results, offered %#',
    async (tools) => {
      const wanted = ['Monday', 'Tuesday'].map((day) => ({ name: 'book', arguments: { day } }));
      const { vendor, llm } = await setUp(provider, ({ toolResults }) =>
        toolResults.length > 0 ? 'Done.' : ['Let me see.', ...wanted],
      );
      const round = await toolRound(llm);
      expect(round).toMatchObject({
        content: 'Let me see.',
        exchanges: wanted.map((call) => ({ call })),
      });
      const messages = [...request.messages, round];
      expect(await Array.fromAsync(llm.stream({ ...request, messages, tools }))).toEqual(['Done.']);
      expect(vendor.chats).toMatchObject([
        { tools: [book] },
        { tools, toolResults: wanted.map((call, at) => ({ ...call, content: `Table ${at}` })) },
      ]);
    },
  );

  test('hands on a call of an unknown tool or with broken arguments, so that it can be answered', async () => {
    const { llm } = await setUp(provider, ({ toolResults }) =>
      toolResults.length > 0
        ? 'Sorry.'
        : [
            { name: 'fly', arguments: {} },
            { name: 'book', arguments: '{"day": Mon' },
          ],
    );
    const round = await toolRound(llm);
    expect(round.exchanges.map(({ call }) => call.name).toSorted()).toEqual(['book', 'fly']);
    const messages = [...request.messages, round];
    expect(await Array.fromAsync(llm.stream({ ...request, messages }))).toEqual(['Sorry.']);
  });

  test('does not retry', async () => {
    const { vendor, llm } = await setUp(provider, () => ({ status: 500, message: 'Oops.' }));
    await expect(toolRound(llm)).rejects.toThrow('The language model of Main failed (HTTP 500).');
    expect(vendor.requests).toBe(1);
  });

  test("never sends a key from the process's environment", async () => {
    for (const name of ['OPENAI', 'ANTHROPIC', 'XAI']) vi.stubEnv(`${name}_API_KEY`, VENDOR_KEY);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { llm } = await setUp(provider, () => 'Hello.', null);
    await expect(toolRound(llm)).rejects.toThrow(/refused the key/);
  });
});

test.each<[ChatProvider, object]>([
  ['openai', { max_completion_tokens: 50 }],
  ['openai-compatible', { max_tokens: 50 }],
  ['anthropic', { max_tokens: 50, system: [{ cache_control: { type: 'ephemeral' } }] }],
  ['xai', { max_output_tokens: 50, store: false }],
])('%s is sent %j', async (provider, fields) => {
  const { vendor, llm } = await setUp(provider, () => 'Yes.');
  await toolRound(llm);
  expect(vendor.chats[0]?.body).toMatchObject(fields);
});

test('an account with no credit is final, although its status is that of a rate limit', async () => {
  const { llm } = await setUp('openai', () => ({ status: 429, message: 'insufficient_quota' }));
  await expect(toolRound(llm)).rejects.toMatchObject({ severity: 'final' });
});
