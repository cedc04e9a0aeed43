import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { fromInt16 } from '@tutti/audio';
import * as z from 'zod';
import { startLoopbackServer } from '../../testing/loopback-server.ts';
import { VENDOR_KEY, type Vendor } from '../../testing/vendor.ts';
import { wordsOfAudio } from './spoken.ts';
import { QUOTE, REFUSAL_STATUS } from './streaming-vendor.ts';

const WAV_HEADER_BYTES = 44;

const form = z.strictObject({
  file: z.file().mime('audio/wav').max(25_000_000),
  model: z.string().min(1),
  language: z.string().optional(),
  prompt: z.string().optional(),
  response_format: z.literal('json'),
});
type Form = z.infer<typeof form>;

export interface OpenAiSttVendor extends Vendor {
  readonly forms: readonly Form[];
}

export async function startOpenAiSttVendor(): Promise<OpenAiSttVendor> {
  const forms: Form[] = [];

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const parts = await readParts(request);
    if (`${request.method} ${request.url}` !== 'POST /v1/audio/transcriptions')
      return refuse(response, 404);
    if (request.headers.authorization !== `Bearer ${VENDOR_KEY}`) return refuse(response, 401);
    const fields = form.parse(parts);
    const wav = await fields.file.arrayBuffer();
    if (new DataView(wav).getUint32(24, true) !== 16_000) return refuse(response, 400);
    forms.push(fields);

    const text = wordsOfAudio(fromInt16(new Int16Array(wav, WAV_HEADER_BYTES)));
    const { fault } = vendor;
    if (!fault) response.end(JSON.stringify({ text }));
    else if (fault === 'garbage') response.end(`<html>${QUOTE}`);
    else if (fault === 'drop') response.write(`{"text":"${text}`, () => response.destroy());
    else if (fault !== 'hang') refuse(response, REFUSAL_STATUS[fault]);
  }

  const server = await startLoopbackServer((request, response) => {
    answer(request, response).catch(() => refuse(response, 400));
  });
  const vendor: OpenAiSttVendor = {
    url: `${server.url}/v1`,
    fault: undefined,
    forms,
    get requests(): number {
      return forms.length;
    },
    close: () => server.close(),
  };
  return vendor;
}

async function readParts(request: IncomingMessage): Promise<Record<string, string | File>> {
  const parts: Record<string, string | File> = {};
  const parser = new Busboy({ headers: { 'content-type': request.headers['content-type'] ?? '' } });
  parser.on('field', (name, value) => (parts[name] = value));
  parser.on('file', (name, stream, fileName, _encoding, type) => {
    const chunks: Buffer<ArrayBuffer>[] = [];
    stream.on('data', (chunk: Buffer<ArrayBuffer>) => chunks.push(chunk));
    stream.on('end', () => (parts[name] = new File(chunks, fileName, { type })));
    stream.on('error', () => request.destroy());
  });
  await pipeline(request, parser);
  return parts;
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status).end(JSON.stringify({ error: { message: QUOTE, code: null } }));
}
