import type { Line, Scene } from '../scripts/scene.ts';
import type { ClipOf } from '../voices/record-lines.ts';
import { hasAnswer } from './judge-answer.ts';
import type { Meeting, Utterance } from './meeting.ts';
import { narrow, type Observation } from './observation.ts';
import { rest, waitUntil } from './waiting.ts';

/** A question with no answer by now has none. */
const ANSWER_TIMEOUT_MS = 5000;
/** The least time in which the agent may give a false reply. It gets longer while it is busy. */
const SILENCE_MS = 1500;
/** How long a line may wait for its caption, which an agent needs before it can reply. */
const CAPTION_TIMEOUT_MS = 3000;
const AFTER_CAPTION_MS = 400;
/** How long an answer may take to reach its cue, or two answers to reach theirs. */
const CUE_TIMEOUT_MS = 12_000;
/** After an interjection, the agent has this long to resume, rightly or wrongly. */
const RESUME_MS = 2500;
/** The agent's audio this long after an interjection cannot be the tail of what came before. */
export const TAIL_MS = 1000;
const BETWEEN_SCENES_MS = 200;
/** A line is cued when the agent was heard this recently, so not in a pause between sentences. */
const AUDIBLE_NOW_MS = 10;

export interface Take extends Utterance {
  line: Line;
}

export interface PlayedScene {
  scene: Scene;
  /** In the script's order. An interjection is left out when there was no answer to break into. */
  takes: Take[];
  /** When the benchmark stopped waiting, and silenced the agent if it was speaking. */
  hushedAtMs: number;
  /** Everything from this scene's start to the next one's. */
  heard: Observation;
}

/** Plays scenes one after another, each starting with a quiet agent. */
export async function playScenes(
  meeting: Meeting,
  scenes: readonly Scene[],
  clipOf: ClipOf,
  onScene: () => void,
): Promise<PlayedScene[]> {
  const player = new ScenePlayer(meeting, clipOf);
  const played = [];
  for (const scene of scenes) {
    const startMs = performance.now();
    const takes = await player.play(scene);
    const hushedAtMs = performance.now();
    await meeting.hush();
    await rest(BETWEEN_SCENES_MS, meeting.signal);
    played.push({ scene, takes, hushedAtMs, startMs, endMs: performance.now() });
    onScene();
  }
  // Divided up only now, so that a late caption or report still reaches its own scene.
  const whole = meeting.listener.observation();
  return played.map(({ startMs, endMs, ...scene }) => ({
    ...scene,
    heard: narrow(whole, startMs, endMs),
  }));
}

class ScenePlayer {
  readonly #meeting: Meeting;
  readonly #clipOf: ClipOf;

  constructor(meeting: Meeting, clipOf: ClipOf) {
    this.#meeting = meeting;
    this.#clipOf = clipOf;
  }

  play(scene: Scene): Promise<Take[]> {
    if (scene.form === 'turns') return this.#turns(scene.lines);
    if (scene.form === 'overlap') return this.#overlap(scene.lines, scene.afterMs);
    return this.#interjection(scene.lines, scene.afterMs);
  }

  async #turns(lines: readonly Line[]): Promise<Take[]> {
    const takes: Take[] = [];
    for (const line of lines) {
      await this.#meeting.untilQuiet();
      const take = await this.#say(line);
      takes.push(take);
      await this.#outcomeOf([take]);
    }
    return takes;
  }

  async #overlap([first, second]: [Line, Line], afterMs: number): Promise<Take[]> {
    const later = rest(afterMs, this.#meeting.signal).then(() => this.#say(second));
    const takes = await Promise.all([this.#say(first), later]);
    await this.#outcomeOf(takes);
    return takes;
  }

  async #interjection([question, line]: [Line, Line], afterMs: number): Promise<Take[]> {
    const { listener, signal } = this.#meeting;
    const asked = await this.#say(question);
    if (!(await this.#until(() => listener.agentHeardAtMs > asked.endMs, ANSWER_TIMEOUT_MS)))
      return [asked];
    await rest(afterMs, signal);
    const isAudible = (): boolean => performance.now() - listener.agentHeardAtMs < AUDIBLE_NOW_MS;
    if (!(await this.#until(isAudible, SILENCE_MS))) return [asked];
    const take = await this.#say(line);
    await this.#until(() => listener.agentHeardAtMs > take.endMs + TAIL_MS, RESUME_MS);
    return [asked, take];
  }

  /** Waits until it is plain what the agent makes of these lines. */
  async #outcomeOf(takes: readonly Take[]): Promise<void> {
    const meeting = this.#meeting;
    const startMs = Math.min(...takes.map((take) => take.startMs));
    const endMs = Math.max(...takes.map((take) => take.endMs));
    const hasReplied = (): boolean => meeting.listener.agentHeardAtMs > endMs;
    const questions = takes.filter(({ line }) => line.addressed);
    const isCaptioned = (): boolean =>
      takes.every((take) => meeting.isCaptioned(take.line.speaker, take));

    if (questions.length > 0) {
      if (!(await this.#until(hasReplied, ANSWER_TIMEOUT_MS))) return;
      const isAnswered = ({ line: { topic } }: Take): boolean =>
        !topic || hasAnswer(narrow(meeting.listener.observation(), startMs, Infinity), topic);
      // The agent may rest between two answers.
      const isOver = (): boolean =>
        meeting.isQuiet() && performance.now() - meeting.listener.agentHeardAtMs > SILENCE_MS;
      await this.#until(() => questions.every(isAnswered) || isOver(), CUE_TIMEOUT_MS);
      await this.#until(isCaptioned, CAPTION_TIMEOUT_MS);
      return;
    }
    await this.#until(isCaptioned, CAPTION_TIMEOUT_MS);
    await this.#until(
      hasReplied,
      Math.max(AFTER_CAPTION_MS, endMs + SILENCE_MS - performance.now()),
    );
    await this.#until(() => hasReplied() || meeting.isQuiet(), ANSWER_TIMEOUT_MS);
  }

  async #say(line: Line): Promise<Take> {
    return { line, ...(await this.#meeting.speak(line.speaker, this.#clipOf(line))) };
  }

  #until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    return waitUntil(condition, timeoutMs, this.#meeting.signal);
  }
}
