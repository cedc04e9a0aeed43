import { launchInstallation, type Installation } from '@tutti/cli/installation';
import { startLoopbackServer } from '@tutti/providers/testing';
import type { TestProject } from 'vitest/node';
import { launchRoomsOnly } from './rooms-only.ts';
import { SUPPORT_URL, type Kind } from './shared-installation.ts';

const env = { TUTTI_SUPPORT_URL: SUPPORT_URL, TUTTI_ALLOW_PRIVATE_HOSTS: '127.0.0.1' };

const LAUNCHERS = new Map<string, () => Promise<Installation>>(
  Object.entries({
    'rooms-only': () => launchRoomsOnly({ env }),
    'with-models': () => launchInstallation({ env }),
  } satisfies Record<Kind, unknown>),
);

/** Vitest's own process starts each kind when a test file first asks for it, and stops it at the end. */
export async function setup(project: TestProject): Promise<() => Promise<void>> {
  const started = new Map<string, Promise<Installation> | undefined>();
  const broker = await startLoopbackServer((request, response) => {
    const kind = request.url?.slice(1) ?? '';
    started.set(kind, started.get(kind) ?? LAUNCHERS.get(kind)?.());
    Promise.resolve(started.get(kind)).then(
      (installation) => response.end(JSON.stringify(installation)),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
  });
  project.provide('installationBroker', broker.url);
  return async () => {
    await Promise.allSettled(Array.from(started.values(), async (each) => (await each)?.stop()));
    await broker.close();
  };
}
