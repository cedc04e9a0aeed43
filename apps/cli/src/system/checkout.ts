import path from 'node:path';

/** The root of the checkout that this code runs from. */
export const CHECKOUT_DIR = path.resolve(import.meta.dirname, '../../../..');
