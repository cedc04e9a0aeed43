import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { findOnPath, isRoot } from './executables.ts';
import { runTool, ToolError } from './run-tool.ts';
import type { SetUpContext } from './set-up-context.ts';

const APT_DIR = '/etc/apt';
/** How long to wait for another apt, such as an unattended upgrade, to finish. */
const APT_LOCK_TIMEOUT_S = 300;

/** Whether this is Debian or a system made from it. */
export function hasApt(): boolean {
  return findOnPath('apt-get') !== undefined && findOnPath('dpkg-query') !== undefined;
}

/** Installs the missing packages as root or with passwordless sudo, or else says how to. */
export async function installPackages(
  packages: readonly string[],
  purpose: string,
  { onProgress, signal }: Omit<SetUpContext, 'cacheDir'>,
): Promise<void> {
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;

  const advice = `sudo apt-get update && sudo apt-get install -y ${missing.join(' ')}`;
  if (!isRoot() && spawnSync('sudo', ['-n', 'true']).status !== 0) {
    throw new OperatorError(`${purpose} needs system packages. Run: ${advice}`);
  }

  const onLine = (): void => onProgress?.({ label: `Installing ${missing.join(', ')}` });
  function aptGet(args: readonly string[], abort?: AbortSignal): Promise<string> {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-y', '-q', ...args];
    command.push('-o', `DPkg::Lock::Timeout=${APT_LOCK_TIMEOUT_S}`);
    const options = { onLine, signal: abort };
    return isRoot()
      ? runTool('env', command, options)
      : runTool('sudo', ['-n', 'env', ...command], options);
  }

  onLine();
  const install = ['install', '--no-install-recommends', ...missing];
  try {
    await aptGet(['update'], signal).catch(ignoreToolError);
    await aptGet([...install, '--download-only'], signal);
    // This part is left to finish, since an interrupted dpkg needs repair by hand.
    await aptGet(install);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    const reason = /^E: (.*)/m.exec(error.output)?.[1] ?? error.message;
    throw new OperatorError(`${purpose} needs system packages (${reason}). Run: ${advice}`);
  }
}

/** Unpacks a package and the dependencies that the system lacks into `dir`. It needs no root. */
export async function unpackPackage(
  name: string,
  dir: string,
  signal?: AbortSignal,
): Promise<void> {
  using work = fs.mkdtempDisposableSync(`${dir}.apt-`);
  async function download(options: readonly string[]): Promise<void> {
    const simulate = ['install', '--simulate', '--no-install-recommends', name];
    const plan = await runTool('apt-get', [...options, ...simulate], { signal });
    const names = new Set([name, ...(plan.match(/(?<=^Inst )\S+/gm) ?? [])]);
    await runTool('apt-get', [...options, 'download', ...names], { cwd: work.path, signal });
  }

  try {
    await download([]);
  } catch (error) {
    // The system's package lists are empty or old, as they are in most containers.
    ignoreToolError(error);
    await download(await fetchOwnLists(work.path, [], signal));
  }
  for (const file of fs.readdirSync(work.path).filter((entry) => entry.endsWith('.deb'))) {
    await runTool('dpkg-deb', ['--extract', path.join(work.path, file), dir], { signal });
  }
}

/** Unpacks the authors' source of a package into `dir`. It needs no root and no deb-src line. */
export async function unpackSource(name: string, dir: string, signal?: AbortSignal): Promise<void> {
  using work = fs.mkdtempDisposableSync(`${dir}.apt-`);
  const parts = path.join(work.path, 'sources');
  writeSourceLists(parts);
  const sources = ['-o', 'Dir::Etc::sourcelist=/dev/null', '-o', `Dir::Etc::sourceparts=${parts}`];
  const options = await fetchOwnLists(work.path, sources, signal);
  const inWork = { cwd: work.path, signal };
  await runTool('apt-get', [...options, 'source', '--download-only', name], inWork);

  const archive = fs.readdirSync(work.path).find((file) => /\.orig\.tar\.\w+$/.test(file));
  if (!archive) throw new OperatorError(`The source package ${name} holds no original archive.`);
  const files = path.join(work.path, 'files');
  fs.mkdirSync(files);
  const flags = ['--strip-components=1', '--no-same-owner'];
  await runTool('tar', ['-xf', archive, '-C', files, ...flags], inWork);
  fs.renameSync(files, dir);
}

function isInstalled(name: string): boolean {
  const query = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', name]);
  return String(query.stdout).split('\n').includes('installed');
}

/** Fetches package lists into `dir`, and returns the options that make apt use them. */
async function fetchOwnLists(
  dir: string,
  sources: readonly string[],
  signal: AbortSignal | undefined,
): Promise<string[]> {
  fs.mkdirSync(path.join(dir, 'lists/partial'), { recursive: true });
  fs.mkdirSync(path.join(dir, 'cache/archives/partial'), { recursive: true });
  const options = [...sources, '-o', `Dir::State::lists=${dir}/lists`];
  options.push('-o', `Dir::Cache=${dir}/cache`);
  await runTool('apt-get', [...options, 'update'], { signal }).catch(ignoreToolError);
  return options;
}

/** Copies the system's list of repositories, in both of its formats, asking for source instead. */
function writeSourceLists(dir: string): void {
  fs.mkdirSync(dir);
  const files = fs.globSync(['sources.list', 'sources.list.d/*.{list,sources}'], { cwd: APT_DIR });
  for (const [index, file] of files.entries()) {
    const text = fs
      .readFileSync(path.join(APT_DIR, file), 'utf8')
      .replaceAll(/^\s*deb-src\s.*$/gm, '')
      .replaceAll(/^\s*deb\s/gm, 'deb-src ')
      .replaceAll(/^Types:.*$/gm, 'Types: deb-src');
    fs.writeFileSync(path.join(dir, `${index}${path.extname(file)}`), text);
  }
}

/** One broken repository fails a whole update. The step after it shows whether that matters. */
function ignoreToolError(error: unknown): void {
  if (!(error instanceof ToolError)) throw error;
}
