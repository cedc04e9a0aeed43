import { randomInt } from 'node:crypto';
import dgram from 'node:dgram';
import net from 'node:net';

export type Protocol = 'TCP' | 'UDP';

/** Below the ports that systems give to outgoing connections, so that a restart finds it free. */
const FREE_PORTS = { first: 20_000, end: 32_000 };
const FREE_PORT_TRIES = 200;

/** Binds the port and lets it go. Resolves with the error's code, or undefined when it is free. */
export function probePort(
  protocol: Protocol,
  host: string,
  port: number,
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const socket =
      protocol === 'TCP'
        ? net.createServer((connection) => connection.destroy()).listen(port, host)
        : dgram.createSocket(net.isIPv6(host) ? 'udp6' : 'udp4').bind(port, host);
    const finish = (code?: string): void => void socket.close(() => resolve(code));
    const events: NodeJS.EventEmitter = socket;
    events.once('listening', () => finish());
    events.once('error', (error: NodeJS.ErrnoException) => finish(error.code ?? error.message));
  });
}

/** The first of `count` loopback ports in a row that are free for both TCP and UDP. */
export async function findFreePorts(count = 1, avoid: readonly number[] = []): Promise<number> {
  for (let tries = 0; tries < FREE_PORT_TRIES; tries++) {
    const first = randomInt(FREE_PORTS.first, FREE_PORTS.end - count);
    const ports = Array.from({ length: count }, (_, index) => first + index);
    if (ports.some((port) => avoid.includes(port))) continue;
    const errors = await Promise.all(
      ports.flatMap((port) => [
        probePort('TCP', '127.0.0.1', port),
        probePort('UDP', '127.0.0.1', port),
      ]),
    );
    if (errors.every((error) => error === undefined)) return first;
  }
  throw new Error('Found no free port on 127.0.0.1');
}
