import { once } from 'node:events';
import http, { type RequestListener, type Server } from 'node:http';
import { OperatorError, type Settings } from '@tutti/service';

export function createServer(app: RequestListener, _settings: Settings): Server {
  return http.createServer(app);
}

export async function listen(server: Server, { host, port }: Settings): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new OperatorError(
      `Cannot listen on port ${port} (${cause}). Check TUTTI_PORT and TUTTI_HOST.`,
    );
  }
}
