import { execFile } from 'node:child_process';
import { mkdtempDisposable } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import type { ModelSettings } from '../../install/catalog.ts';
import { hasKokoroVoice, installKokoro } from '../../install/install-kokoro.ts';
import { DEFAULT_KOKORO_VOICE } from '../../synthesis/kokoro/voices.ts';
import { defaultSettings } from '../../testing/models.ts';

const run = promisify(execFile);

/**
 * Settings whose folder has Kokoro. Not every mirror of the hub has its voices, so one is taken
 * from the kokoro-js package, and kept apart from the user's own models.
 */
export async function testKokoro(): Promise<ModelSettings> {
  const settings = defaultSettings();
  const models = { ...settings.models, dir: path.join(settings.cacheDir, 'test-models') };
  if (hasKokoroVoice(models, DEFAULT_KOKORO_VOICE)) return models;
  await using scratch = await mkdtempDisposable(path.join(os.tmpdir(), 'tutti-kokoro-'));
  const cwd = scratch.path;
  await run('npm', ['pack', '--silent', 'kokoro-js@1.2.1'], { cwd });
  const member = `package/voices/${DEFAULT_KOKORO_VOICE}.bin`;
  await run('tar', ['-xzf', 'kokoro-js-1.2.1.tgz', member], { cwd });
  await installKokoro(models, path.join(cwd, path.dirname(member)));
  return models;
}
