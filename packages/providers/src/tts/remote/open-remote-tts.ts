import { PROVIDERS } from '@tutti/protocol';
import type { Opened, RemoteOptions, TextToSpeech } from '../../interfaces.ts';
import { ProviderError } from '../../provider-error.ts';
import { DIALECTS, RATE_HZ } from './dialects.ts';
import { speakOverHttp } from './speak-over-http.ts';

export interface RemoteTtsOptions extends RemoteOptions {
  /** Default: the adapter's own. */
  voice?: string;
  language: string;
}

/** Speech from a connection. It has no timeout: the caller aborts. */
export function openRemoteTts(options: RemoteTtsOptions): Opened<TextToSpeech> {
  const { connection, outbound, model, voice, language } = options;
  const { provider, url, key } = connection;
  const { label, needsUrl } = PROVIDERS[provider];
  const dialect = DIALECTS[provider];
  if (!dialect) return refusing(`${label} has no text to speech.`);
  // Or its key would go to the vendor whose dialect it shares.
  if (needsUrl && !url) return refusing(`The ${label} connection needs a URL.`);
  return speakOverHttp(dialect({ url, key, model, voice, language }), RATE_HZ, {
    name: `${label} speech`,
    outbound,
  });
}

/** Fails when used, as any other bad setting does, so that a fallback can take over. */
function refusing(message: string): Opened<TextToSpeech> {
  return {
    synthesize: () => Promise.reject(new ProviderError('final', message)),
    close: () => undefined,
  };
}
