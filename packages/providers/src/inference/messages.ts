/** What a model's process is started with, is asked and answers. */
export interface Contract {
  options: object;
  input: object;
  output: unknown;
}

export type ToModel<C extends Contract> =
  { type: 'load'; options: C['options'] } | { type: 'run'; input: C['input'] } | { type: 'cancel' };

/** A process runs one job at a time and ends each with `done` or `failed`, so jobs need no ids. */
export type FromModel<C extends Contract> =
  | { type: 'ready' }
  | { type: 'piece'; text: string }
  | { type: 'done'; output: C['output'] }
  | { type: 'failed'; message: string };
