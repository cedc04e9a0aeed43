import type { Decoding, Prediction } from './network.ts';
import type { WhisperConfig } from './whisper-config.ts';

export interface Token {
  id: number;
  logProb: number;
  /** Where in the audio the model heard it. */
  atMs: number;
}

export interface GreedyOptions {
  /** The vocabulary prompt and the task's tokens. */
  prefix: number[];
  /** A guess at the answer. Every token of it that is right saves a step. */
  draft: number[];
  signal: AbortSignal | undefined;
}

/** A longer guess that fails early wastes more than its success would save. */
const MAX_GUESS_TOKENS = 32;

/** Starts decoding. Gives the chance that there is no speech, and the likeliest tokens in turn. */
export async function decodeGreedily(
  decoding: Decoding,
  config: WhisperConfig,
  { prefix, draft, signal }: GreedyOptions,
): Promise<{ noSpeech: number; tokens: AsyncIterable<Token> }> {
  const room = config.max_target_positions - prefix.length - MAX_GUESS_TOKENS;
  let guess = draft.slice(0, MAX_GUESS_TOKENS);
  signal?.throwIfAborted();
  const [atStart, ...first] = await decoding.feed(
    [...prefix, ...guess],
    [prefix.indexOf(config.decoder_start_token_id), ...range(prefix.length - 1, guess.length + 1)],
  );
  // The no-speech token is not in the config, and comes just before this one.
  const noSpeech = Math.exp(atStart?.logProbs[config.no_timestamps_token_id - 1] ?? -Infinity);

  async function* tokens(): AsyncGenerator<Token> {
    let predictions = first;
    let count = 0;
    let drafted = 0;
    while (count < room) {
      let last = 0;
      for (const [index, prediction] of predictions.entries()) {
        const token = likeliest(prediction, config, count === 0);
        if (token.id === config.eos_token_id) return;
        yield token;
        count++;
        last = token.id;
        if (token.id === guess[index]) {
          drafted++;
        } else {
          decoding.rewind(guess.length - index);
          break;
        }
      }
      // After a difference, the draft is taken up again at the next token that both share.
      const shared = draft.indexOf(last, drafted);
      if (shared >= 0) drafted = shared + 1;
      guess = shared >= 0 ? draft.slice(drafted, drafted + MAX_GUESS_TOKENS) : [];
      signal?.throwIfAborted();
      predictions = await decoding.feed([last, ...guess], range(0, guess.length + 1));
    }
  }

  return { noSpeech, tokens: tokens() };
}

function likeliest({ logProbs, atMs }: Prediction, config: WhisperConfig, isFirst: boolean): Token {
  for (const id of config.suppress_tokens) logProbs[id] = -Infinity;
  if (isFirst) for (const id of config.begin_suppress_tokens) logProbs[id] = -Infinity;
  let best = 0;
  let bestLogProb = -Infinity;
  // Everything after the end token is a control token or a timestamp.
  for (let id = 0; id <= config.eos_token_id; id++) {
    const logProb = logProbs[id] ?? -Infinity;
    if (logProb > bestLogProb) {
      best = id;
      bestLogProb = logProb;
    }
  }
  return { id: best, logProb: bestLogProb, atMs };
}

function range(start: number, length: number): number[] {
  return Array.from({ length }, (_, index) => start + index);
}
