import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTool } from '../system/run-tool.ts';
import type { SetUpContext } from '../system/set-up-context.ts';
import { isWorkingWorker, WORKER_NAME } from './mediasoup-package.ts';

const RELEASES_URL = 'https://github.com/versatica/mediasoup/releases/download';
/** A firewall that drops packets must not hold up the build for long. */
const SILENCE_TIMEOUT_MS = 8000;

/** Fetches the authors' worker into `dir`. Resolves with its path, or undefined if none runs here. */
export async function fetchPrebuilt(
  version: string,
  dir: string,
  context: SetUpContext,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  if (env.MEDIASOUP_SKIP_WORKER_PREBUILT_DOWNLOAD) return undefined;
  const kernel = process.platform === 'linux' ? `-kernel${os.release().split('.')[0]}` : '';
  const archive = `${WORKER_NAME}-${version}-${process.platform}-${process.arch}${kernel}.tgz`;
  const releases = env.MEDIASOUP_WORKER_PREBUILT_DOWNLOAD_BASE_URL || RELEASES_URL;

  const file = path.join(dir, WORKER_NAME);
  fs.mkdirSync(dir, { recursive: true });
  try {
    const bytes = await download(`${releases}/${version}/${archive}`, context);
    fs.writeFileSync(path.join(dir, archive), bytes);
    await runTool('tar', ['-xzf', archive, '--no-same-owner'], {
      cwd: dir,
      signal: context.signal,
    });
    fs.chmodSync(file, 0o755);
  } catch {
    // Whatever went wrong, the remedy is the same: build it.
    context.signal?.throwIfAborted();
    return undefined;
  }
  return isWorkingWorker(file) ? file : undefined;
}

async function download(url: string, { onProgress, signal }: SetUpContext): Promise<Buffer> {
  const label = 'Fetching the media worker';
  onProgress?.({ label });
  const silence = new AbortController();
  using timer = setTimeout(() => silence.abort(), SILENCE_TIMEOUT_MS);
  const response = await fetch(url, {
    signal: AbortSignal.any(signal ? [signal, silence.signal] : [silence.signal]),
  });
  if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);

  const totalBytes = Number(response.headers.get('content-length'));
  const body: AsyncIterable<Uint8Array> = response.body;
  const chunks: Uint8Array[] = [];
  let receivedBytes = 0;
  for await (const chunk of body) {
    timer.refresh();
    chunks.push(chunk);
    receivedBytes += chunk.length;
    if (totalBytes > 0) onProgress?.({ label, fraction: receivedBytes / totalBytes });
  }
  return Buffer.concat(chunks);
}
