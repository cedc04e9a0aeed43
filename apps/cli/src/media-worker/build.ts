import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { CHECKOUT_DIR } from '../system/checkout.ts';
import { hasApt, installPackages, unpackSource } from '../system/debian.ts';
import { findOnPath } from '../system/executables.ts';
import { runTool, ToolError } from '../system/run-tool.ts';
import type { SetUpContext } from '../system/set-up-context.ts';
import { WORKER_NAME } from './mediasoup-package.ts';

const BUILD_FILES_DIR = path.join(CHECKOUT_DIR, 'infra/mediasoup-worker');
const DEBIAN_PACKAGES = [
  'g++',
  'make',
  'libssl-dev',
  'libuv1-dev',
  'flatbuffers-compiler',
  'libflatbuffers-dev',
];
const BYTES_PER_COMPILER = 2 ** 30;
const LABEL = 'Building the media worker (once, a few minutes)';

/** Builds the worker under `dir`, carrying on from any earlier attempt, and returns its path. */
export async function buildWorker(
  sourceDir: string,
  dir: string,
  context: SetUpContext,
): Promise<string> {
  const buildDir = path.join(dir, `build-${buildFilesDigest()}`);
  fs.mkdirSync(buildDir, { recursive: true });
  try {
    const build = hasApt() ? buildOnDebianLibraries : buildAsTheAuthorsDo;
    return await build(sourceDir, buildDir, context);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    const log = path.join(dir, 'build.log');
    fs.writeFileSync(log, error.output);
    throw new OperatorError(
      `The media worker could not be built: see ${log}, or name a worker in MEDIASOUP_WORKER_BIN.`,
    );
  }
}

async function buildOnDebianLibraries(
  sourceDir: string,
  dir: string,
  context: SetUpContext,
): Promise<string> {
  const { onProgress, signal } = context;
  await installPackages(DEBIAN_PACKAGES, 'Building the media worker', context);
  onProgress?.({ label: LABEL });

  const libsrtp = path.join(dir, 'libsrtp');
  if (!fs.existsSync(libsrtp)) await unpackSource('libsrtp2', libsrtp, signal);
  // Links keep the checkout's path, which may hold spaces, out of the Makefile.
  link(sourceDir, path.join(dir, 'worker'));
  for (const name of ['compat', 'Makefile']) {
    link(path.join(BUILD_FILES_DIR, name), path.join(dir, name));
  }

  await runTool('make', ['--silent', `--jobs=${compilerCount()}`], {
    cwd: dir,
    signal,
    onLine(line) {
      const counts = /^compiled (\d+) of (\d+)$/.exec(line);
      if (counts) onProgress?.({ label: LABEL, fraction: Number(counts[1]) / Number(counts[2]) });
    },
  });
  return path.join(dir, WORKER_NAME);
}

/** mediasoup's own build, which downloads Meson and the libraries that it needs. */
async function buildAsTheAuthorsDo(
  sourceDir: string,
  dir: string,
  { onProgress, signal }: SetUpContext,
): Promise<string> {
  const missing = ['python3', 'make', 'c++'].filter((tool) => !findOnPath(tool));
  if (missing.length > 0) {
    throw new OperatorError(
      `Building the media worker needs ${missing.join(', ')}. Install that, or name a worker in MEDIASOUP_WORKER_BIN.`,
    );
  }
  onProgress?.({ label: LABEL });
  // It writes beside its source, which pnpm shares between projects.
  const copy = path.join(dir, 'worker');
  fs.cpSync(sourceDir, copy, { recursive: true, preserveTimestamps: true });
  await runTool('make', [], {
    cwd: copy,
    signal,
    onLine(line) {
      const counts = /^\[(\d+)\/(\d+)\]/.exec(line);
      if (counts) onProgress?.({ label: LABEL, fraction: Number(counts[1]) / Number(counts[2]) });
    },
  });
  return path.join(copy, 'out/Release', WORKER_NAME);
}

/** Objects left by a build with other flags or headers must not be reused. */
function buildFilesDigest(): string {
  const hash = createHash('sha256');
  for (const file of fs.globSync(['Makefile', '**/*.h'], { cwd: BUILD_FILES_DIR }).toSorted()) {
    hash.update(fs.readFileSync(path.join(BUILD_FILES_DIR, file)));
  }
  return hash.digest('hex').slice(0, 12);
}

function compilerCount(): number {
  const memoryBytes = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const fitting = Math.floor(memoryBytes / BYTES_PER_COMPILER);
  return Math.max(1, Math.min(os.availableParallelism(), fitting));
}

function link(target: string, file: string): void {
  fs.rmSync(file, { force: true });
  fs.symlinkSync(target, file);
}
