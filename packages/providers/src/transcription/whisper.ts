import path from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import * as z from 'zod';
import { loadSilero } from '../detection/silero.ts';
import { readJson } from '../inference/read-json.ts';
import { SPEECH_RATE_HZ } from '../interfaces.ts';
import { cleanText, echoes, hasWords } from './clean-text.ts';
import { holdsSpeech, nextPhrase } from './find-speech.ts';
import { decodeGreedily, type Token } from './greedy.ts';
import { loadNetwork } from './network.ts';
import type { TranscriptionContract } from './open-speech-to-text.ts';
import { repeatStart } from './repeats.ts';
import { readWhisperConfig } from './whisper-config.ts';

type Utterance = TranscriptionContract['input'];

/** Transcribes audio that fits one window. */
export type Whisper = (utterance: Utterance, signal?: AbortSignal) => Promise<string>;

const SAMPLES_PER_MS = SPEECH_RATE_HZ / 1000;
const FRAME_SAMPLES = 320;
/** Whisper needs this much silence after the words to know that they have ended. */
const PADDING_S = 2;
/** About twenty names. Every token takes time, and a long list draws Whisper into reciting it. */
const MAX_PROMPT_TOKENS = 64;
/** Less audio than this after the last word cannot hold a pause and another phrase. */
const MIN_UNHEARD_MS = 1200;

export async function loadWhisper(options: TranscriptionContract['options']): Promise<Whisper> {
  const config = readWhisperConfig(options.dir);
  const tokenizerFile = path.join(options.dir, 'tokenizer.json');
  const tokenizer = new Tokenizer(readJson(tokenizerFile, z.looseObject({})), {});
  const network = await loadNetwork(options.graphDir, config, options.threads);
  const silero = await loadSilero(options.sileroFile);

  function encode(text: string): number[] {
    if (!text) return [];
    // A name such as "<|en|>" must not become a control token.
    const { ids } = tokenizer.encode(` ${text}`, { add_special_tokens: false });
    return ids.filter((id) => id < config.eos_token_id);
  }

  function textOf(tokens: Token[]): string {
    return tokens.length > 0 ? tokenizer.decode(tokens.map(({ id }) => id)) : '';
  }

  function taskIn(language: string): number[] {
    const token = config.lang_to_id[`<|${language}|>`];
    if (token === undefined) throw new Error(`it has no language "${language}"`);
    return [
      config.decoder_start_token_id,
      token,
      config.task_to_id.transcribe,
      config.no_timestamps_token_id,
    ];
  }

  function prefixFor(vocabulary: readonly string[], language: string): number[] {
    const task = taskIn(language);
    // With the full stop, the utterance is a new sentence and not more of the list.
    const promptOf = (count: number): number[] =>
      encode(`${vocabulary.slice(0, count).join(', ')}.`);
    // For the same reason, a list that is too long loses whole terms. Each takes two tokens or more.
    for (let count = Math.min(vocabulary.length, MAX_PROMPT_TOKENS / 2); count > 0; count--) {
      const prompt = promptOf(count);
      if (prompt.length <= MAX_PROMPT_TOKENS) return [config.prev_sot_token_id, ...prompt, ...task];
    }
    return task;
  }

  async function listen(utterance: Utterance, signal?: AbortSignal): Promise<Token[]> {
    const { samples, vocabulary, language, draft } = utterance;
    // More than anyone can say. Other scripts take several tokens for each letter.
    const maxTokensPerS = language === 'en' ? 10 : 30;
    const seconds = samples.length / SPEECH_RATE_HZ;
    const windowSamples = Math.max(options.minWindowS, seconds + PADDING_S) * SPEECH_RATE_HZ;
    const window = new Float32Array(Math.ceil(windowSamples / FRAME_SAMPLES) * FRAME_SAMPLES);
    window.set(samples);

    signal?.throwIfAborted();
    const { noSpeech, tokens } = await decodeGreedily(await network(window), config, {
      prefix: prefixFor(vocabulary, language),
      draft: encode(draft),
      signal,
    });
    const heard: Token[] = [];
    for await (const token of tokens) {
      heard.push(token);
      const repeat = repeatStart(heard, seconds * 1000);
      if (repeat !== undefined) heard.length = repeat;
      if (repeat !== undefined || heard.length > 8 + seconds * maxTokensPerS) break;
    }
    return isInvented(heard, noSpeech) ? [] : heard;
  }

  /** Whisper sometimes stops a sentence early, above all when that sentence repeats the last. */
  async function unheardRest(
    samples: Float32Array,
    heard: Token[],
  ): Promise<Float32Array | undefined> {
    const audioMs = samples.length / SAMPLES_PER_MS;
    const timesMs = heard.filter((token) => hasWords(textOf([token]))).map(({ atMs }) => atMs);
    // Unless it is clear where the last word was, going on might write words down twice.
    const lastMs = timesMs.at(-1) ?? audioMs;
    if (audioMs - lastMs < MIN_UNHEARD_MS) return undefined;
    if (lastMs === 0 || timesMs.some((atMs) => atMs > lastMs && atMs < audioMs)) return undefined;
    const after = samples.subarray(lastMs * SAMPLES_PER_MS);
    const start = await nextPhrase(silero, after);
    return start === undefined ? undefined : after.subarray(start);
  }

  async function transcribe(utterance: Utterance, signal?: AbortSignal): Promise<string> {
    // Whisper makes whole sentences out of silence and noise.
    if (!(await holdsSpeech(silero, utterance.samples))) return '';
    const heard = await listen(utterance, signal);
    const text = cleanText(textOf(heard));
    if (echoes(text, utterance.vocabulary)) {
      return transcribe({ ...utterance, vocabulary: [] }, signal);
    }
    const rest = await unheardRest(utterance.samples, heard);
    if (!rest) return text;
    return `${text} ${await transcribe({ ...utterance, samples: rest, draft: '' }, signal)}`.trim();
  }

  // The first run allocates its buffers, and would make the first reply slow.
  const warmUp = await network(new Float32Array(options.minWindowS * SPEECH_RATE_HZ));
  await warmUp.feed(prefixFor(['Ready'], options.language), [0]);
  return transcribe;
}

/** The more Whisper doubts that anyone spoke, the surer of its words it has to be. */
function isInvented(tokens: Token[], noSpeech: number): boolean {
  const meanLogProb = tokens.reduce((sum, { logProb }) => sum + logProb, 0) / tokens.length;
  // The first pair is OpenAI's. Short windows make the model doubt less, hence the second.
  return (noSpeech > 0.6 && meanLogProb < -1) || (noSpeech > 0.1 && meanLogProb < -1.3);
}
