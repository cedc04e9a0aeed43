export * from './files.ts';
export * from './migrate.ts';
