import { PrismaPg } from '@prisma/adapter-pg';
import {
  ColumnTypeEnum,
  type SqlDriverAdapter,
  type SqlMigrationAwareDriverAdapterFactory,
  type SqlQuery,
  type SqlResultSet,
} from '@prisma/driver-adapter-utils';
import pg from 'pg';

const CHAR_OID = 18;
const TEXT_OID = 25;
const TEXT_ARRAY_OID = 1009;

/** Catalogue types that adapter-pg rejects: "char", name, and arrays of them. */
const READ_AS = new Map([
  [CHAR_OID, TEXT_OID],
  [19, TEXT_OID],
  [1002, TEXT_ARRAY_OID],
  [1003, TEXT_ARRAY_OID],
]);

function readAs(oid: number): number {
  return READ_AS.get(oid) ?? oid;
}

/** Lets Prisma's schema engine read PostgreSQL's catalogue through `pool`, which it takes over. */
export function engineAdapter(pool: pg.Pool): SqlMigrationAwareDriverAdapterFactory {
  const query = pool.query.bind(pool);
  const trueOids = new WeakMap<object, number[]>();

  async function retypedQuery(config: pg.QueryConfig, values?: unknown[]): Promise<pg.QueryResult> {
    const types = config.types ?? pg.types;
    const getTypeParser = (oid: number): unknown => types.getTypeParser(readAs(oid), 'text');
    const result = await query({ ...config, types: { getTypeParser } }, values);
    const oids = result.fields.map((field) => field.dataTypeID);
    trueOids.set(result.rows, oids);
    for (const field of result.fields) field.dataTypeID = readAs(field.dataTypeID);
    return result;
  }
  Object.assign(pool, { query: retypedQuery });

  async function connect(): Promise<SqlDriverAdapter> {
    const adapter = await new PrismaPg(pool).connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    return Object.assign(adapter, {
      // adapter-pg splits scripts at every semicolon, even in function bodies and strings.
      async executeScript(sql: string): Promise<void> {
        await query(sql);
      },
      async queryRaw(sql: SqlQuery): Promise<SqlResultSet> {
        const result = await queryRaw(sql);
        const oids = trueOids.get(result.rows) ?? [];
        const columnTypes = result.columnTypes.map((type, column) =>
          oids[column] === CHAR_OID ? ColumnTypeEnum.Character : type,
        );
        return { ...result, columnTypes };
      },
    });
  }

  return {
    provider: 'postgres',
    adapterName: '@prisma/adapter-pg',
    connect,
    connectToShadowDb: connect,
  };
}
