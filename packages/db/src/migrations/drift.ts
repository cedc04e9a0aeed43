import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
// Its version must equal that of the @prisma/engines-version which prisma depends on.
import { SchemaEngine } from '@prisma/schema-engine-wasm';
import pg from 'pg';
import { engineAdapter } from './engine-adapter.ts';
import type { Migration } from './files.ts';

export const MIGRATION_LOCK = { path: 'migration_lock.toml', content: 'provider = "postgresql"\n' };

/**
 * The SQL that takes a database from `migrations` to `schema`, or undefined when they agree.
 * The migrations are replayed into the database at `scratchUrl`, which must be a throwaway.
 */
export async function findDrift(
  scratchUrl: string,
  schema: string,
  migrations: readonly Migration[],
): Promise<string | undefined> {
  // The engine reports its panics through this global.
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const pool = new pg.Pool({ connectionString: scratchUrl, max: 1 });
  try {
    const engine = await SchemaEngine.new(
      { datamodels: [['schema.prisma', schema]] },
      () => {},
      bindMigrationAwareSqlAdapterFactory(engineAdapter(pool)),
    );
    const diff = await engine.diff({
      from: {
        tag: 'migrations',
        baseDir: '.',
        lockfile: MIGRATION_LOCK,
        shadowDbInitScript: '',
        migrationDirectories: migrations.map(({ name, sql }) => ({
          path: name,
          migrationFile: { path: 'migration.sql', content: { tag: 'ok', value: sql } },
        })),
      },
      to: { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content: schema }] },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return diff.exitCode === 0 ? undefined : (diff.stdout ?? '');
  } finally {
    await pool.end();
  }
}
