import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { RemoteModel } from '@tutti/service';

export interface EndpointOptions extends Pick<RemoteModel, 'url' | 'apiKey'> {
  /** Starts a sentence in errors: "The speech service". */
  name: string;
  route: string;
  /** What the names of its settings begin with. */
  settingPrefix: string;
  timeoutMs: number;
  maxAnswerBytes: number;
}

export interface Body {
  contentType: string;
  parts: readonly Buffer[];
}

export interface Answer {
  body: Buffer;
  contentType: string;
}

/** Longer than any clause or piece of speech should take, and shorter than a take is waited for. */
export const TIMEOUT_MS = 15_000;

/** One route of an OpenAI-compatible API. Its errors hold no key and nothing that was said. */
export class Endpoint {
  readonly #options: EndpointOptions;
  readonly #url: URL;
  readonly #underway = new Set<AbortController>();
  #closed = false;

  constructor(options: EndpointOptions) {
    this.#options = options;
    this.#url = new URL(options.url);
    const base = this.#url.pathname.replace(/\/+$/, '');
    this.#url.pathname = base.endsWith(options.route) ? base : base + options.route;
  }

  /** Resolves with the whole answer. */
  async post(body: Body, signal: AbortSignal | undefined): Promise<Answer> {
    signal?.throwIfAborted();
    if (this.#closed) throw this.failure('is closed');
    const request = new AbortController();
    const abort = (): void => request.abort(signal?.reason);
    const timer = setTimeout(
      () => request.abort(this.failure('did not answer in time')),
      this.#options.timeoutMs,
    );
    signal?.addEventListener('abort', abort);
    this.#underway.add(request);
    try {
      return await this.#exchange(body, request);
    } catch (error) {
      request.signal.throwIfAborted();
      throw this.failure(describeLoss(error));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      this.#underway.delete(request);
    }
  }

  /** Has no `cause`: servers quote the request and the key back. */
  failure(problem: string): Error {
    return new Error(`${this.#options.name} at ${this.#url.host} ${problem}.`);
  }

  close(): void {
    this.#closed = true;
    for (const request of this.#underway) request.abort(this.failure('is closed'));
  }

  async #exchange(body: Body, request: AbortController): Promise<Answer> {
    const { apiKey, settingPrefix, maxAnswerBytes } = this.#options;
    const { signal } = request;
    const giveUp = (problem: string): never => {
      request.abort(this.failure(problem));
      throw signal.reason;
    };
    const headers = {
      ...(apiKey && { authorization: `Bearer ${apiKey}` }),
      'content-type': body.contentType,
      'content-length': body.parts.reduce((bytes, part) => bytes + part.length, 0),
    };
    // Not `fetch`, which copies an upload several times, and each talker makes one a second.
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const client = this.#url.protocol === 'https:' ? https : http;
      const outgoing = client.request(this.#url, { method: 'POST', headers, signal }, resolve);
      outgoing.on('error', reject);
      for (const part of body.parts) outgoing.write(part);
      outgoing.end();
    });
    // A redirect is not followed: people's voices go only where the operator said.
    const { statusCode = 0 } = response;
    if (statusCode >= 300) giveUp(describeStatus(statusCode, settingPrefix));

    const chunks: Buffer[] = [];
    let bytes = 0;
    const stream: AsyncIterable<Buffer> = response;
    for await (const chunk of stream) {
      bytes += chunk.length;
      if (bytes > maxAnswerBytes) giveUp('sent far more than was asked for');
      chunks.push(chunk);
    }
    return { body: Buffer.concat(chunks), contentType: response.headers['content-type'] ?? '' };
  }
}

function describeStatus(status: number, prefix: string): string {
  const http = `(HTTP ${status})`;
  if (status === 401 || status === 403) return `refused the key ${http}. Check ${prefix}_API_KEY`;
  if (status === 402 || status === 429) return `is over its rate limit or quota ${http}`;
  if (status >= 500) return `failed ${http}`;
  if (status < 400) return `has moved ${http}. Check ${prefix}_URL`;
  if (status === 404) {
    return `was not found ${http}. Check ${prefix}_REMOTE_MODEL, and that ${prefix}_URL ends as the provider says, usually in /v1`;
  }
  return `rejected the request ${http}. Check the ${prefix}_* settings`;
}

function describeLoss(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : 'no code';
  if (code === 'ERR_INVALID_CHAR') return 'cannot be sent its key, which has a stray character';
  return `could not be reached, or dropped the connection (${code})`;
}
