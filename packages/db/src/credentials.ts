import type { PrismaClient } from './generated/client.ts';
import { digest, newSecret } from './secrets.ts';

const SETTINGS_KEY_ID = 'settings';

/** API keys, of which only hashes are stored, and the servers' own secrets. */
export class Credentials {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  /** Sets the key that comes from the settings. The one before it stops working. */
  async setSettingsKey(key: string): Promise<void> {
    const hash = digest(key);
    await this.#prisma.apiKey.upsert({
      where: { id: SETTINGS_KEY_ID },
      create: { id: SETTINGS_KEY_ID, hash },
      update: { hash },
    });
  }

  async isApiKey(key: string): Promise<boolean> {
    return (await this.#prisma.apiKey.count({ where: { hash: digest(key) } })) === 1;
  }

  /** A secret that is made on first use, and is the same for every server. */
  async sharedSecret(name: string): Promise<string> {
    await this.#prisma.secret.createMany({
      data: { name, value: newSecret() },
      skipDuplicates: true,
    });
    return (await this.#prisma.secret.findUniqueOrThrow({ where: { name } })).value;
  }
}
