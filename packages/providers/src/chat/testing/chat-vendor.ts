import { setImmediate } from 'node:timers/promises';
import { VENDOR_KEY, type Fault, type Vendor } from '../../testing/vendor.ts';
import { anthropicWire } from './anthropic-messages.ts';
import { chatCompletionsWire } from './chat-completions.ts';
import {
  startScriptedServer,
  type ChatReply,
  type ChatScript,
  type RecordedChat,
  type Wire,
} from './scripted-server.ts';
import { xaiWire } from './xai-responses.ts';

const WIRES = {
  openai: chatCompletionsWire,
  'openai-compatible': chatCompletionsWire,
  anthropic: anthropicWire,
  xai: xaiWire,
};
export type ChatProvider = keyof typeof WIRES;

export interface ChatVendor extends Vendor, AsyncDisposable {
  readonly chats: readonly RecordedChat[];
}

/** Stands in for a language model's vendor: it wants `VENDOR_KEY`, and can be given a fault. */
export async function startChatVendor(
  provider: ChatProvider,
  reply: ChatScript,
): Promise<ChatVendor> {
  const usual = WIRES[provider];
  const wire: Wire = {
    ...usual,
    begin(chat, send) {
      if (vendor.fault === 'garbage') send(`<html>${quote(chat)}</html>`);
      return usual.begin(chat, send);
    },
  };
  const server = await startScriptedServer(wire, (chat) => {
    const expected = provider === 'anthropic' ? VENDOR_KEY : `Bearer ${VENDOR_KEY}`;
    if (chat.authorization !== expected) return { status: 401, message: quote(chat) };
    return play(vendor.fault, chat) ?? reply(chat);
  });
  const vendor: ChatVendor = {
    url: server.url,
    fault: undefined,
    chats: server.requests,
    get requests(): number {
      return server.requests.length;
    },
    close: () => server.close(),
    [Symbol.asyncDispose]: () => server.close(),
  };
  return vendor;
}

function play(fault: Fault | undefined, chat: RecordedChat): ChatReply | undefined {
  switch (fault) {
    case 'rate-limit':
      return { status: 429, message: quote(chat) };
    case 'outage':
      return { status: 503, message: quote(chat) };
    case 'bad-request':
      return { status: 400, message: quote(chat) };
    case 'drop':
      return breakOff();
    case 'hang':
      return { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    default:
      return undefined;
  }
}

async function* breakOff(): AsyncGenerator<string> {
  yield 'Well';
  await setImmediate();
  throw new Error('The connection is cut.');
}

function quote({ authorization, messages }: RecordedChat): string {
  return `Cannot serve ${authorization}: ${JSON.stringify(messages)}`;
}
