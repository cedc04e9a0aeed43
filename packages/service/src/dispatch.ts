import {
  parseInput,
  TuttiError,
  type Contract,
  type Reply,
  type RequestOf,
  type ResponseOf,
  type Schemas,
} from '@tutti/protocol';
import type { Logger } from 'pino';

/** One function for each request of a contract. Leaving one out is a type error. */
export type Handlers<C extends Contract> = {
  [Name in keyof C]: (request: RequestOf<C, Name>) => Promise<ResponseOf<C, Name>>;
};

/** Validates a request from the wire and runs its handler. */
export function dispatch<C extends Contract>(
  contract: Schemas<C>,
  handlers: Handlers<C>,
  name: string,
  payload: unknown,
): Promise<unknown> {
  const isKnown = (key: PropertyKey): key is keyof C => Object.hasOwn(contract, key);
  const run = <Name extends keyof C>(known: Name): Promise<ResponseOf<C, Name>> =>
    handlers[known](parseInput(contract[known].request, payload));
  const shown = name.slice(0, 64);
  if (isKnown(name)) return run(name);
  throw new TuttiError('invalid_request', `There is no request named ${shown}.`);
}

/** An error that is not a refusal is a fault of ours: it is logged, and its text is not passed on. */
export function asRefusal(error: unknown, log: Logger): TuttiError {
  if (error instanceof TuttiError) return error;
  log.error({ err: error }, 'request failed');
  return new TuttiError('internal', 'Something went wrong on the server.');
}

export async function toReply(work: () => Promise<unknown>, log: Logger): Promise<Reply> {
  try {
    return { ok: true, data: await work() };
  } catch (error) {
    return { ok: false, error: asRefusal(error, log).toJSON() };
  }
}
