import type { Emit } from '../events.ts';

/** Something that can be typed after a slash, and that acts on a `Target`. */
export interface Command<Target> {
  name: string;
  /** As help shows it. One in angle brackets is required, and with none, none is taken. */
  argument?: string;
  summary: string;
  run(target: Target, argument: string, emit: Emit): unknown;
}

export function usageOf({ name, argument }: Command<never>): string {
  return argument ? `/${name} ${argument}` : `/${name}`;
}
