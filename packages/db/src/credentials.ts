import { createHash, randomBytes } from 'node:crypto';
import type { PrismaClient } from './generated/client.ts';

export type AdminTokenKind = 'link' | 'session';

const SETTINGS_KEY_ID = 'settings';

/** Keys and tokens are long random strings, not passwords, so a fast hash is enough. */
function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** API keys and admin tokens, of which only hashes are stored. */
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

  async issueAdminToken(kind: AdminTokenKind, expiresAt: Date): Promise<string> {
    const token = newSecret();
    await this.#prisma.adminToken.deleteMany({ where: { expiresAt: { lt: new Date() } } });
    await this.#prisma.adminToken.create({ data: { hash: digest(token), kind, expiresAt } });
    return token;
  }

  async isAdminSession(token: string): Promise<boolean> {
    const where = { hash: digest(token), kind: 'session', expiresAt: { gt: new Date() } };
    return (await this.#prisma.adminToken.count({ where })) === 1;
  }

  /** Deletes a token, and tells whether it was valid. Of two callers, only one is told so. */
  async spendAdminToken(kind: AdminTokenKind, token: string): Promise<boolean> {
    const where = { hash: digest(token), kind, expiresAt: { gt: new Date() } };
    return (await this.#prisma.adminToken.deleteMany({ where })).count === 1;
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
