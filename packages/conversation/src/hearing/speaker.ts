import { FRAME_MS, type Attendant, type Frame } from '../messages.ts';
import type { Step } from '../step.ts';
import { EchoDetector, EVIDENCE_MS, type OwnVoice } from './echo.ts';
import type { Piece } from './piece.ts';
import { PRE_ROLL_MS, Utterance } from './utterance.ts';

/** It takes a surer sign to begin speech than to go on with it. */
const BEGIN_CHANCE = 0.5;
const CONTINUE_CHANCE = 0.35;
/** The detector trails off slowly after the last word. The level shows the true end sooner. */
const TRAILING_DB = 35;
/** The longest that a sound can be in doubt as echo, and so how far back an utterance can begin. */
const MAX_DOUBT_MS = EVIDENCE_MS + PRE_ROLL_MS;

/** Follows one person's microphone, and finds the utterances in it. */
export class Speaker {
  person: Attendant;
  utterance: Utterance | undefined;
  readonly #echo: EchoDetector;
  readonly #onPiece: (piece: Piece) => void;
  /** Voice that might have been echo. If it turns out not to be, the utterance began there. */
  #doubtful: { sinceMs: number; untilMs: number } | undefined;
  #lastFrameMs = -Infinity;
  /** Audio before this belongs to an earlier utterance. */
  #usedUntilMs = -Infinity;

  constructor(person: Attendant, ownVoice: OwnVoice, onPiece: (piece: Piece) => void) {
    this.person = person;
    this.#echo = new EchoDetector(ownVoice);
    this.#onPiece = onPiece;
  }

  /** No audio from before this will ever be asked for. */
  get audioFromMs(): number {
    return this.utterance?.audioFromMs ?? this.#lastFrameMs - MAX_DOUBT_MS - PRE_ROLL_MS;
  }

  addFrame(step: Step, frame: Frame): void {
    this.#lastFrameMs = frame.atMs;
    this.#echo.add(frame);
    const voiced = this.#soundsLikeVoice(frame) && !this.#isEcho(frame);
    if (voiced && !this.utterance) {
      const doubtful = this.#doubtful;
      const startMs =
        doubtful && frame.atMs - doubtful.untilMs < PRE_ROLL_MS
          ? doubtful.sinceMs
          : frame.atMs - FRAME_MS;
      const fromMs = Math.max(startMs - PRE_ROLL_MS, this.#usedUntilMs);
      this.utterance = new Utterance(step, this.person, fromMs, startMs, this.#onPiece);
    }
    this.utterance?.addFrame(step, frame, voiced);
  }

  endUtterance(step: Step, keep: boolean): void {
    if (!this.utterance) return;
    this.#usedUntilMs = this.utterance.lastVoiceMs;
    this.#doubtful = undefined;
    this.utterance.finish(step, keep);
    this.utterance = undefined;
  }

  #soundsLikeVoice({ speechChance, levelDbov }: Frame): boolean {
    const { utterance } = this;
    if (!utterance) return speechChance >= BEGIN_CHANCE;
    const needed = utterance.pausedAtMs === undefined ? CONTINUE_CHANCE : BEGIN_CHANCE;
    return speechChance >= needed && levelDbov > utterance.peakDbov - TRAILING_DB;
  }

  #isEcho(frame: Frame): boolean {
    // The quiet parts of someone's own words are not echo.
    if (this.utterance && this.utterance.pausedAtMs === undefined) return false;
    const verdict = this.#echo.judge(frame);
    if (verdict === 'echo') this.#doubtful = undefined;
    if (verdict === 'maybe') {
      const sinceMs = this.#doubtful?.sinceMs ?? -Infinity;
      const recent = frame.atMs - sinceMs < MAX_DOUBT_MS;
      this.#doubtful = { sinceMs: recent ? sinceMs : frame.atMs - FRAME_MS, untilMs: frame.atMs };
    }
    return verdict !== 'no';
  }
}
