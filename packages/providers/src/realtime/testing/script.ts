import type { ToolRequest } from '../../interfaces.ts';

export interface RealtimeItem {
  id: string;
  kind: 'text' | 'audio' | 'reply' | 'call' | 'result';
  text: string;
  audioMs: number;
}

/** All that the model had before it when it was asked for a response. */
export interface RealtimePrompt {
  instructions: string;
  tools: string[];
  items: RealtimeItem[];
  textOnly: boolean;
}

export interface RealtimeReply {
  transcript?: string;
  /** Mono, at 24 kHz. Default: no audio. */
  samples?: Float32Array;
  call?: ToolRequest;
  /** The response stays open, after its audio, until this settles or it is cancelled. */
  until?: Promise<unknown>;
}

export type RealtimeScript = (prompt: RealtimePrompt) => RealtimeReply;

export interface RealtimeLog {
  prompts: RealtimePrompt[];
  /** The `audio_end_ms` of each truncation. */
  truncations: number[];
  cancellations: number;
  /** Why each event that broke the vendor's protocol was refused. */
  refusals: string[];
}
