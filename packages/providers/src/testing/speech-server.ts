import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer, json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import * as z from 'zod';
import { startLoopbackServer, type LoopbackServer } from './loopback-server.ts';

const transcriptionForm = z.strictObject({
  file: z.instanceof(Buffer),
  model: z.string(),
  language: z.string().optional(),
  prompt: z.string().optional(),
  response_format: z.literal('json').optional(),
});
const speechBody = z.strictObject({
  model: z.string(),
  voice: z.string(),
  input: z.string().min(1),
  response_format: z.literal('pcm'),
});

interface Arrival {
  authorization: string | undefined;
  /** The `performance.now()` at which the request began to arrive. */
  atMs: number;
}
export type TranscriptionRequest = Omit<z.infer<typeof transcriptionForm>, 'file'> &
  Arrival & { wav: Buffer };
export type SpeechRequest = z.infer<typeof speechBody> & Arrival;

export interface SpeechScripts {
  transcribe?: (request: TranscriptionRequest) => Promise<string> | string;
  /** Chunks of PCM, each sent as it comes. */
  speak?: (request: SpeechRequest) => AsyncIterable<Uint8Array>;
}

/** Stands in for an OpenAI-compatible audio API. A script that throws drops the connection. */
export async function startSpeechServer(scripts: SpeechScripts): Promise<LoopbackServer> {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const arrival = { authorization: request.headers.authorization, atMs: performance.now() };
    if (request.url === '/v1/audio/transcriptions' && scripts.transcribe) {
      const { file: wav, ...fields } = transcriptionForm.parse(await readForm(request));
      const text = await scripts.transcribe({ ...fields, ...arrival, wav });
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ text }));
    } else if (request.url === '/v1/audio/speech' && scripts.speak) {
      const chunks = scripts.speak({ ...speechBody.parse(await json(request)), ...arrival });
      await pipeline(chunks, response.writeHead(200, { 'content-type': 'audio/pcm' }));
    } else {
      response.writeHead(404).end();
    }
  }

  const server = await startLoopbackServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  return { ...server, url: `${server.url}/v1` };
}

async function readForm(request: IncomingMessage): Promise<Record<string, unknown>> {
  const form = new Busboy({ headers: { 'content-type': request.headers['content-type'] ?? '' } });
  const entries: Promise<[string, unknown]>[] = [];
  form.on('field', (name, value) => entries.push(Promise.resolve([name, value])));
  form.on('file', (name, file) => {
    entries.push(
      buffer(file).then(
        (bytes) => [name, bytes],
        () => [name, undefined],
      ),
    );
  });
  await pipeline(request, form);
  return Object.fromEntries(await Promise.all(entries));
}
