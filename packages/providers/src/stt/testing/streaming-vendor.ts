import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { concatenate, fromInt16 } from '@tutti/audio';
import { WebSocketServer, type WebSocket } from 'ws';
import * as z from 'zod';
import { VENDOR_KEY, type Fault, type Vendor } from '../../testing/vendor.ts';
import { wordsOfAudio } from './spoken.ts';

export interface StreamingVendorOptions {
  /** Is given the 16 kHz audio since the last finalization. Default: it reads `audioOfWords`. */
  transcribe?: (samples: Float32Array) => Promise<string> | string;
  /** Whether `transcribe` is also called for every frame, for interim results. Default: false. */
  interim?: boolean;
  /** It answers only the end of the stream, as some vendors may when little audio is left. */
  ignoresFinalize?: boolean;
}

export interface Hints {
  model?: string | undefined;
  language: string | undefined;
  terms: string[];
}

/** What the stand-in saw of one socket. */
export interface Session {
  hints: Hints | undefined;
  samples: number;
  frames: number;
  keepAlives: number;
  finalizations: number;
  isOpen: boolean;
}

export interface StreamingVendor extends Vendor {
  readonly sessions: readonly Session[];
  /** Cuts every socket, without a closing handshake. */
  dropSockets(): void;
}

export type Refusal = 'bad-key' | 'rate-limit' | 'outage' | 'bad-request';

export const REFUSAL_STATUS: Record<Refusal, number> = {
  'bad-key': 401,
  'rate-limit': 429,
  outage: 503,
  'bad-request': 400,
};
/** Real errors may quote the request. */
export const QUOTE = `Could not handle "marmalade" for ${VENDOR_KEY}`;

/** One socket, as a vendor's script sees it. */
export interface Peer {
  readonly session: Session;
  send(message: object): void;
  close(code: number, reason?: string): void;
  /** The words since the last call of this. */
  takeWords(): Promise<string>;
  readonly ignoresFinalize: boolean;
}

/** One vendor's side of its protocol. Whatever throws is refused as a bad request. */
export interface Script {
  path: string;
  /** Checks the HTTP upgrade, and gives the hints if they are in it. */
  admit(query: Record<string, string[]>): Hints | undefined;
  /** The scheme of the `Authorization` header. Default: the key comes in a message. */
  scheme?: string;
  /** Whether it refuses with an HTTP status where it can, and not in a message. */
  refusesUpgrade: boolean;
  /** Whether a WebSocket ping is its way to keep a socket alive. */
  countsPings: boolean;
  greet?(peer: Peer): void;
  receive(peer: Peer, message: unknown): Promise<void>;
  interim(peer: Peer, words: string): void;
  refuse(peer: Peer, refusal: Refusal): void;
}

/** A query parameter that is given once. */
export function single<Value>(schema: z.ZodType<Value, string>): z.ZodType<Value, string[]> {
  return z
    .array(z.string())
    .length(1)
    .transform((values) => values.join())
    .pipe(schema);
}

export async function startStreamingVendor(
  script: Script,
  { transcribe = wordsOfAudio, interim = false, ignoresFinalize = false }: StreamingVendorOptions,
): Promise<StreamingVendor> {
  const sockets = new WebSocketServer({ noServer: true });
  const server = createServer((_, response) => response.writeHead(426).end());
  const sessions: Session[] = [];
  let requests = 0;

  function admit(request: IncomingMessage): Hints | number | undefined {
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://vendor');
    const { scheme, refusesUpgrade } = script;
    if (pathname !== script.path) return 404;
    if (scheme && request.headers.authorization !== `${scheme} ${VENDOR_KEY}`) return 401;
    if (refusesUpgrade && isRefusal(vendor.fault)) return REFUSAL_STATUS[vendor.fault];
    try {
      return script.admit(
        Object.fromEntries(searchParams.keys().map((name) => [name, searchParams.getAll(name)])),
      );
    } catch {
      return 400;
    }
  }

  function serve(socket: WebSocket, hints: Hints | undefined): void {
    const session: Session = {
      hints,
      samples: 0,
      frames: 0,
      keepAlives: 0,
      finalizations: 0,
      isOpen: true,
    };
    const audio: Float32Array[] = [];
    const peer: Peer = {
      session,
      ignoresFinalize,
      send: (message) => socket.send(JSON.stringify(message)),
      close: (code, reason) => socket.close(code, reason),
      async takeWords() {
        session.finalizations += 1;
        return audio.length > 0 ? transcribe(concatenate(audio.splice(0))) : '';
      },
    };

    async function handle(data: Buffer, isBinary: boolean): Promise<void> {
      const { fault } = vendor;
      if (socket.readyState !== socket.OPEN) return;
      if (isBinary) {
        if (!session.hints || data.length === 0) throw new Error('Audio is not expected.');
        if (audio.length === 0) requests += 1;
        const samples = fromInt16(new Int16Array(Uint8Array.from(data).buffer));
        audio.push(samples);
        session.samples += samples.length;
        session.frames += 1;
      }
      if (fault && session.hints) play(fault);
      else if (!isBinary) await script.receive(peer, JSON.parse(data.toString()));
      else if (interim) script.interim(peer, await transcribe(concatenate(audio)));
    }

    function play(fault: Fault): void {
      if (isRefusal(fault)) script.refuse(peer, fault);
      else if (fault === 'drop') socket.terminate();
      else if (fault === 'garbage') socket.send(`<html>${QUOTE}`);
    }

    let handled = Promise.resolve();
    sessions.push(session);
    socket
      .on('message', (data: Buffer, isBinary) => {
        handled = handled
          .then(() => handle(data, isBinary))
          .catch(() => script.refuse(peer, 'bad-request'));
      })
      .on('ping', () => (session.keepAlives += Number(script.countsPings)))
      .on('error', () => socket.terminate())
      .on('close', () => (session.isOpen = false));
    script.greet?.(peer);
  }

  server.on('upgrade', (request, stream, head) => {
    const verdict = admit(request);
    if (typeof verdict === 'number') {
      stream.on('error', () => stream.destroy());
      stream.end(`HTTP/1.1 ${verdict} Refused\r\nConnection: close\r\n\r\n${QUOTE}`);
    } else {
      sockets.handleUpgrade(request, stream, head, (socket) => serve(socket, verdict));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = z.object({ port: z.int() }).parse(server.address());

  const vendor: StreamingVendor = {
    url: `http://127.0.0.1:${port}`,
    fault: undefined,
    sessions,
    get requests(): number {
      return requests;
    },
    dropSockets: () => sockets.clients.forEach((socket) => socket.terminate()),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
        vendor.dropSockets();
      }),
  };
  return vendor;
}

function isRefusal(fault: Fault | undefined): fault is Fault & Refusal {
  return fault !== undefined && fault in REFUSAL_STATUS;
}
