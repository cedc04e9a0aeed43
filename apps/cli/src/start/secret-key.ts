import path from 'node:path';
import type { Settings } from '@tutti/service';
import { keepSecret } from '../system/secret-file.ts';
import type { StartOptions } from './options.ts';

/** One part of a larger installation makes up no key, since the other parts would lack it. */
export function secretKeyFor(
  { isPart }: Pick<StartOptions, 'isPart'>,
  { secretKey, dataDir }: Pick<Settings, 'secretKey' | 'dataDir'>,
): string | undefined {
  return secretKey ?? (isPart ? undefined : keepSecret(path.join(dataDir, 'secret-key')));
}
