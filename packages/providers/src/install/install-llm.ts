import { existsSync, readdirSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import type { ModelSettings } from './catalog.ts';
import { fetchHubFiles } from './hub.ts';
import { withLock } from './lock.ts';
import type { InstallOptions } from './progress.ts';

/** Published by its authors under Apache 2.0, and about the smallest that holds a conversation. */
export const DEFAULT_LLM = 'Qwen/Qwen2.5-1.5B-Instruct-GGUF/qwen2.5-1.5b-instruct-q4_k_m.gguf';

const HUB_GGUF = /^(\w[\w.+-]*\/){2,}\w[\w.+-]*\.gguf$/;

/** The GGUF file that `installLlm` installed, if any. */
export function installedLlm(models: ModelSettings): string | undefined {
  return ggufFiles(models)[0];
}

/** Installs `owner/repository/file.gguf` from the hub, in place of any installed before. */
export async function installLlm(
  models: ModelSettings,
  source: string,
  options: InstallOptions = {},
): Promise<string> {
  if (!HUB_GGUF.test(source)) {
    throw new OperatorError(`Name the model as owner/repository/file.gguf, as in ${DEFAULT_LLM}.`);
  }
  if (/-\d{5}-of-\d{5}\.gguf$/.test(source)) {
    throw new OperatorError(
      'That model is split into parts. Download them yourself and set TUTTI_LLM_GGUF to the first.',
    );
  }
  const dir = llmDir(models);
  // The repository is part of the path, since many publish different files under one name.
  const file = path.join(dir, source);
  await withLock(dir, options, async (locked) => {
    if (existsSync(file)) return;
    const staged = path.join(dir, 'downloads', source);
    await mkdir(path.dirname(staged), { recursive: true });
    await fetchHubFiles(path.basename(source), path.dirname(staged), [source], locked);
    if (!(await isGguf(staged))) {
      await rm(staged);
      throw new OperatorError(`${path.basename(source)} is not a GGUF file, and was discarded.`);
    }
    const replaced = ggufFiles(models);
    await mkdir(path.dirname(file), { recursive: true });
    await rename(staged, file);
    for (const old of replaced) await rm(old);
    await rm(path.join(dir, 'downloads'), { recursive: true });
  });
  return file;
}

/** Deletes the installed GGUF and any unfinished download of one. */
export async function removeLlm(models: ModelSettings): Promise<void> {
  const dir = llmDir(models);
  if (existsSync(dir)) await withLock(dir, {}, () => rm(dir, { recursive: true, force: true }));
}

function llmDir({ dir }: ModelSettings): string {
  return path.join(dir, 'llm');
}

function ggufFiles(models: ModelSettings): string[] {
  const dir = llmDir(models);
  if (!existsSync(dir)) return [];
  return readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.gguf') && !name.startsWith(`downloads${path.sep}`))
    .map((name) => path.join(dir, name));
}

async function isGguf(file: string): Promise<boolean> {
  await using handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(4), 0, 4, 0);
  return buffer.toString('latin1') === 'GGUF';
}
