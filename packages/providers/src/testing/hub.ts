import { createHash } from 'node:crypto';
import { startLoopbackServer, type LoopbackServer } from './loopback-server.ts';

export interface FakeHub extends LoopbackServer {
  /** The `owner/repository/path` of each file sent. */
  sent: string[];
}

/**
 * Stands in for the Hugging Face hub, as HF_ENDPOINT. Like the hub, it answers with a redirect
 * that states the file's SHA-256. A `damaged` file is sent with other bytes than it should have.
 */
export async function startHub(
  files: Record<string, string>,
  damaged: string[] = [],
): Promise<FakeHub> {
  const sent: string[] = [];
  const server = await startLoopbackServer(({ url = '' }, response) => {
    const [, repository, route, file] =
      /^\/([^/]+\/[^/]+)\/(resolve\/main|cdn)\/(.+)$/.exec(url) ?? [];
    const source = `${repository}/${file}`;
    const content = files[source];
    if (content === undefined) {
      response.writeHead(404).end();
    } else if (route === 'cdn') {
      sent.push(source);
      response.end(damaged.includes(source) ? `${content}!` : content);
    } else {
      const sha256 = createHash('sha256').update(content).digest('hex');
      const location = `/${repository}/cdn/${file}`;
      response.writeHead(302, { location, 'x-linked-etag': `"${sha256}"` }).end();
    }
  });
  return { ...server, sent };
}
