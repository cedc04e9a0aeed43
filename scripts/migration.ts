// npm run migration -- new <name>   writes the migration that prisma/schema.prisma calls for
// npm run migration -- check        fails when the schema and the migrations disagree
import fs from 'node:fs';
import path from 'node:path';
import { startPostgres } from '../apps/cli/src/stores/postgres.ts';
import { findDrift, MIGRATION_LOCK } from '../packages/db/src/migrations/drift.ts';
import { MIGRATIONS_DIR, readMigrations } from '../packages/db/src/migrations/files.ts';

async function missingSql(): Promise<string | undefined> {
  const schema = fs.readFileSync(path.join(MIGRATIONS_DIR, '../schema.prisma'), 'utf8');
  await using scratch = await startPostgres();
  return await findDrift(scratch.url, schema, readMigrations());
}

function writeMigration(name: string, sql: string): string {
  const timestamp = new Date().toISOString().replaceAll(/\D/g, '').slice(0, 14);
  const file = path.join(MIGRATIONS_DIR, `${timestamp}_${name}`, 'migration.sql');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, sql);
  fs.writeFileSync(path.join(MIGRATIONS_DIR, MIGRATION_LOCK.path), MIGRATION_LOCK.content);
  return file;
}

async function main([command, name = '']: string[]): Promise<number> {
  if (command !== 'check' && !(command === 'new' && /^\w+$/.test(name))) {
    console.error('Usage: npm run migration -- new <name_in_snake_case> | check');
    return 2;
  }
  const sql = await missingSql();
  if (sql === undefined) {
    console.log('The migrations match prisma/schema.prisma.');
    return 0;
  }
  if (command === 'check') {
    console.error(`${sql}\nNo migration has this SQL. Run: npm run migration -- new <name>`);
    return 1;
  }
  console.log(`Wrote ${path.relative('.', writeMigration(name, sql))}`);
  return 0;
}

process.exitCode = await main(process.argv.slice(2));
