import type { ProgressUpdate } from '../terminal/progress.ts';

/** What a step needs that downloads or builds something into the user's cache. */
export interface SetUpContext {
  cacheDir: string;
  onProgress?: (progress: ProgressUpdate) => void;
  signal?: AbortSignal;
}
