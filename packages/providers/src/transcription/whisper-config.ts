import path from 'node:path';
import * as z from 'zod';
import { readJson } from '../inference/read-json.ts';

const architecture = z.object({
  d_model: z.number(),
  encoder_layers: z.number(),
  decoder_layers: z.number(),
  decoder_attention_heads: z.number(),
  max_target_positions: z.number(),
  vocab_size: z.number(),
});

const generation = z.object({
  /** The layer and head of each cross-attention that follows the audio in time. */
  alignment_heads: z.array(z.tuple([z.number(), z.number()])),
  begin_suppress_tokens: z.array(z.number()),
  suppress_tokens: z.array(z.number()),
  decoder_start_token_id: z.number(),
  eos_token_id: z.number(),
  no_timestamps_token_id: z.number(),
  prev_sot_token_id: z.number(),
  lang_to_id: z.record(z.string(), z.number()),
  task_to_id: z.object({ transcribe: z.number() }),
});

export type WhisperConfig = z.infer<typeof architecture> & z.infer<typeof generation>;

export function readWhisperConfig(dir: string): WhisperConfig {
  return {
    ...readJson(path.join(dir, 'config.json'), architecture),
    ...readJson(path.join(dir, 'generation_config.json'), generation),
  };
}
