import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { WebSocketServer } from 'ws';
import { VENDOR_KEY, type Vendor } from '../../testing/vendor.ts';
import { PROTOCOLS, type Protocol, type RealtimeProvider } from './protocols.ts';
import type { RealtimeItem, RealtimeLog, RealtimeScript } from './script.ts';
import { VendorSession } from './vendor-session.ts';

export interface RealtimeVendor extends Vendor {
  readonly log: RealtimeLog;
  /** What the conversations of all its open sessions hold now. */
  readonly items: RealtimeItem[];
  readonly sockets: number;
  /** Ends every session, as a vendor does when one grows old. */
  hangUp(): void;
}

/** A stand-in for a speech-to-speech service. It refuses whatever that vendor's protocol lacks. */
export async function startRealtimeVendor(
  provider: RealtimeProvider,
  script: RealtimeScript,
): Promise<RealtimeVendor> {
  const protocol = PROTOCOLS[provider];
  const log: RealtimeLog = { prompts: [], truncations: [], cancellations: 0, refusals: [] };
  const sessions = new Set<VendorSession>();
  const server = new WebSocketServer({
    host: '127.0.0.1',
    port: 0,
    verifyClient: ({ req }, done): void => {
      const status = refusalOf(req, protocol);
      done(status === undefined, status);
    },
  });
  await once(server, 'listening');
  const address = server.address();
  if (address === null || typeof address === 'string') throw new Error('The server has no port.');

  const vendor: RealtimeVendor = {
    url: `http://127.0.0.1:${address.port}${protocol.basePath}`,
    fault: undefined,
    log,
    get requests() {
      return log.prompts.length;
    },
    get items() {
      return [...sessions].flatMap(({ items }) => items);
    },
    get sockets() {
      return sessions.size;
    },
    hangUp() {
      for (const socket of server.clients) socket.terminate();
    },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        vendor.hangUp();
      }),
  };
  server.on('connection', (socket) => {
    const session = new VendorSession(socket, { protocol, script, log, fault: () => vendor.fault });
    sessions.add(session);
    socket.on('error', () => socket.terminate());
    socket.on('close', () => sessions.delete(session));
  });
  return vendor;
}

function refusalOf(request: IncomingMessage, protocol: Protocol): number | undefined {
  const { pathname, searchParams } = new URL(request.url ?? '', 'http://vendor');
  const [header, prefix] = protocol.keyHeader;
  if (pathname !== protocol.path) return 404;
  if (request.headers[header] !== prefix + VENDOR_KEY) return 401;
  return protocol.query.every((name) => searchParams.get(name)) ? undefined : 400;
}
