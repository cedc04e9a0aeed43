import fs from 'node:fs';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { lock } from '../../../system/file-lock.ts';
import { runTool, ToolError } from '../../../system/run-tool.ts';
import type { BenchContext } from '../../benchmark.ts';

export const PEER_VERSION = '1.9.0';

const dependencies = {
  '@livekit/agents': PEER_VERSION,
  '@livekit/agents-plugin-silero': PEER_VERSION,
  '@livekit/local-inference': '0.2.7',
  '@livekit/rtc-node': '0.13.35',
};
const INSTALL_TIMEOUT_MS = 600_000;

/** Installs LiveKit Agents in the cache, where the workspace cannot come to depend on it. */
export async function installPeer({ settings, progress, signal }: BenchContext): Promise<string> {
  const dir = path.join(settings.cacheDir, 'bench', `livekit-agents-${PEER_VERSION}`);
  const marker = path.join(dir, 'installed');
  using _lock = await lock(`${dir}.lock`, { signal });
  if (fs.existsSync(marker)) return dir;

  progress.update({ label: `Installing LiveKit Agents ${PEER_VERSION} in ${dir}` });
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, 'package.json'), JSON.stringify({ private: true, dependencies }));
  // Install scripts would download GPU libraries from outside the registry.
  await runTool('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: dir,
    signal: AbortSignal.any([signal, AbortSignal.timeout(INSTALL_TIMEOUT_MS)]),
  }).catch((error: unknown) => {
    if (!(error instanceof ToolError)) throw error;
    throw new OperatorError(
      `LiveKit Agents could not be installed:\n${error.output || error.message}`,
    );
  });
  fs.writeFileSync(marker, '');
  return dir;
}
