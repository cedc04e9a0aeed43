import type { X509Certificate } from 'node:crypto';
import http, { type IncomingMessage, type RequestOptions } from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';

export interface OwnRequest extends Pick<RequestOptions, 'method' | 'headers' | 'signal'> {
  body?: string | Uint8Array;
  /** The one certificate that the server may show. It is needed for an https:// URL. */
  certificate: X509Certificate | undefined;
}

/**
 * A request to this machine's own server. An operator's certificate names their domain and not the
 * local address, so the server is known by that very certificate. `fetch` has no way to ask for that.
 */
export async function requestOwnServer(
  url: string,
  { body, certificate, ...rest }: OwnRequest,
): Promise<{ status: number; body: string }> {
  // A kept connection would be to a server that has since been restarted.
  const options = { ...rest, agent: false };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const request = certificate
      ? https.request(url, { ...options, ...pinnedTo(certificate) }, resolve)
      : http.request(url, options, resolve);
    request.on('error', reject).end(body);
  });
  return { status: response.statusCode ?? 0, body: await text(response) };
}

function pinnedTo(certificate: X509Certificate): https.RequestOptions {
  return {
    ca: certificate.toString(),
    allowPartialTrustChain: true,
    checkServerIdentity: (_name, { fingerprint256 }) =>
      fingerprint256 === certificate.fingerprint256
        ? undefined
        : new Error('The server showed a certificate other than its own.'),
  };
}
