import path from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import * as z from 'zod';
import { readJson } from '../inference/read-json.ts';
import { SPEECH_RATE_HZ } from '../interfaces.ts';
import { decodeGreedily, type Token } from './greedy.ts';
import { loadNetwork } from './network.ts';
import type { TranscriptionContract } from './open-speech-to-text.ts';
import { repeatStart } from './repeats.ts';
import { readWhisperConfig } from './whisper-config.ts';

/** Transcribes one window's worth of audio. */
export type Whisper = (
  input: TranscriptionContract['input'],
  signal?: AbortSignal,
) => Promise<string>;

export async function loadWhisper(options: TranscriptionContract['options']): Promise<Whisper> {
  const config = readWhisperConfig(options.dir);
  const tokenizer = new Tokenizer(
    readJson(path.join(options.dir, 'tokenizer.json'), z.looseObject({})),
    {},
  );
  const network = await loadNetwork(options.graphDir, config, options.threads);
  const language = config.lang_to_id[`<|${options.language}|>`];
  if (language === undefined) throw new Error(`it has no language "${options.language}"`);
  const task = [
    config.decoder_start_token_id,
    language,
    config.task_to_id.transcribe,
    config.no_timestamps_token_id,
  ];
  const encode = (text: string): number[] =>
    text ? tokenizer.encode(` ${text}`, { add_special_tokens: false }).ids : [];

  return async ({ samples, vocabulary, draft }, signal) => {
    const seconds = samples.length / SPEECH_RATE_HZ;
    const window = new Float32Array(
      Math.ceil(Math.min(30, Math.max(options.minWindowS, seconds + 3)) * 50) * 320,
    );
    window.set(samples);
    const prompt = encode(vocabulary.join(', ')).slice(0, 96);
    const prefix = prompt.length > 0 ? [config.prev_sot_token_id, ...prompt, ...task] : task;
    const { tokens } = await decodeGreedily(await network(window), config, {
      prefix,
      draft: encode(draft),
      signal,
    });
    const heard: Token[] = [];
    for await (const token of tokens) {
      heard.push(token);
      const cut = repeatStart(heard);
      if (cut !== undefined) heard.length = cut;
      if (cut !== undefined || heard.length > seconds * 7 + 8) break;
    }
    return heard.length ? tokenizer.decode(heard.map(({ id }) => id)).trim() : '';
  };
}
