import type { TurnTimings } from '@tutti/protocol';

/** Times are `performance.now()` in the benchmark's process, where everyone speaks and listens. */
export interface Span {
  startMs: number;
  endMs: number;
}

export interface HeardCaption extends Span {
  speaker: string;
  text: string;
  final: boolean;
  byAgent: boolean;
}

export interface HeardTurn {
  startMs: number;
  timings: TurnTimings;
}

/** What reached the listener during a stretch of time. */
export interface Observation extends Span {
  /** When the agent's voice was audible. */
  agentAudio: Span[];
  captions: HeardCaption[];
  turns: HeardTurn[];
}

/** What began between two moments. */
export function narrow(whole: Observation, startMs: number, endMs: number): Observation {
  const within = (atMs: number): boolean => atMs >= startMs && atMs < endMs;
  return {
    startMs,
    endMs,
    agentAudio: whole.agentAudio.filter((span) => within(span.startMs)),
    // By its middle, since a caption's start may include some of the silence before it.
    captions: whole.captions.filter((caption) => within((caption.startMs + caption.endMs) / 2)),
    turns: whole.turns.filter((turn) => within(turn.startMs)),
  };
}

export function agentText({ captions }: Observation): string {
  return captions
    .filter(({ byAgent }) => byAgent)
    .map(({ text }) => text)
    .join(' ');
}

export function finalCaptions({ captions }: Observation, speaker?: string): HeardCaption[] {
  return captions.filter(
    (caption) =>
      caption.final && !caption.byAgent && caption.speaker === (speaker ?? caption.speaker),
  );
}
