import {
  applyUpdate,
  hasCode,
  randomId,
  TuttiError,
  viewOf,
  type AgentControls,
  type Caption,
  type ChatMessage,
  type FeedItem,
  type Participant,
  type RoomUpdate,
  type RoomView,
  type Sync,
  type TurnReport,
} from '@tutti/protocol';
import { EventEmitter } from 'eventemitter3';
import type { types } from 'mediasoup-client';
import { settledItems, withItem } from './feed.ts';
import { parseInviteLink } from './invite.ts';
import { MediaKeeper, type AudioState } from './media-keeper.ts';
import { MuteSwitch } from './mute-switch.ts';
import { defaultRetryPolicy, type RetryPolicy } from './retry-policy.ts';
import { Signalling } from './signalling.ts';

export interface RoomOptions {
  /** An invite link. */
  url: string;
  /** Needed when the invite names nobody. */
  name?: string;
  /** Reuse one, from `randomId`, to come back as the same person on an invite that names nobody. */
  clientKey?: string;
  /** Default: false. */
  muted?: boolean;
  /** Default: 5000. */
  requestTimeoutMs?: number;
  /** Default: keeps trying, at most 2 s apart. */
  retryPolicy?: RetryPolicy;
  /** mediasoup-client's handler. Default: chosen for the browser. */
  handlerName?: types.BuiltinHandlerName;
}

/** The state of the socket. Audio has its own, and usually goes on while the socket reconnects. */
export type ConnectionState =
  | { status: 'idle' | 'joining' | 'connected' | 'reconnecting' }
  /** `error` is undefined after `leave()`. */
  | { status: 'closed'; error: TuttiError | undefined };

/** Immutable: each change makes a new object, and keeps the parts that did not change. */
export interface RoomState {
  readonly connection: ConnectionState;
  readonly audio: AudioState;
  /** Undefined until joined, as is `view`. */
  readonly selfId: string | undefined;
  readonly view: RoomView | undefined;
  readonly speakingIds: readonly string[];
  /** Chat and captions, oldest first. */
  readonly feed: readonly FeedItem[];
  /** One track for each slot. Play them all: together they are everyone but you. */
  readonly tracks: readonly MediaStreamTrack[];
}

export interface RoomEvents {
  change: [state: RoomState, previous: RoomState];
  caption: [caption: Caption];
  chat: [message: ChatMessage];
  turn: [report: TurnReport];
}

/** One person's presence in a room, from `join()` until it is closed. */
export class Room extends EventEmitter<RoomEvents> {
  readonly #signalling: Signalling;
  readonly #media: MediaKeeper;
  readonly #retryPolicy: RetryPolicy;
  readonly #identity: { name: string | undefined; clientKey: string; sessionId: string };
  readonly #mute: MuteSwitch;
  /** Updates that came while a snapshot was on its way. Undefined when none is. */
  #early: RoomUpdate[] | undefined;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #state: RoomState = {
    connection: { status: 'idle' },
    audio: { status: 'connecting' },
    selfId: undefined,
    view: undefined,
    speakingIds: [],
    feed: [],
    tracks: [],
  };

  constructor(options: RoomOptions) {
    super();
    const { name, clientKey = randomId(), requestTimeoutMs = 5000 } = options;
    this.#identity = { name, clientKey, sessionId: randomId() };
    this.#retryPolicy = options.retryPolicy ?? defaultRetryPolicy;
    const signalling = new Signalling(parseInviteLink(options.url), requestTimeoutMs);
    this.#signalling = signalling;
    this.#mute = new MuteSwitch(options.muted ?? false, signalling, this.#retryPolicy);
    this.#media = new MediaKeeper({
      signalling,
      handlerName: options.handlerName,
      retryPolicy: this.#retryPolicy,
      onTracks: (tracks) => this.#set({ tracks }),
      onState: (audio) => {
        if (audio.status !== this.#state.audio.status) this.#set({ audio });
      },
    });
    this.#media.setMuted(this.#mute.muted);

    signalling.on('room:updates', (updates) => this.#applyUpdates(updates));
    signalling.on('room:speaking', (speakingIds) => this.#set({ speakingIds }));
    signalling.on('room:feed', (item) => this.#addToFeed(item));
    signalling.on('agent:turn', (report) => this.emit('turn', report));
    signalling.on('room:closed', (error) => this.#close(TuttiError.from(error)));
    signalling.onDisconnect(() => {
      if (this.#state.connection.status !== 'connected') return;
      this.#set({ connection: { status: 'reconnecting' }, speakingIds: [] });
      this.#reconnect(0);
    });
  }

  get state(): RoomState {
    return this.#state;
  }

  /** Resolves once in the room. Audio connects a moment later: watch `state.audio`. */
  async join(microphone?: MediaStreamTrack): Promise<void> {
    if (this.#state.connection.status !== 'idle')
      throw new Error('A Room can be joined only once.');
    this.#set({ connection: { status: 'joining' } });
    void this.#media.setMicrophone(microphone);
    try {
      await this.#enter();
    } catch (error) {
      this.#close(error instanceof TuttiError ? error : new TuttiError('internal', String(error)));
      throw error;
    }
  }

  /** Never rejects. If the server cannot be told, it notices by itself. */
  async leave(): Promise<void> {
    const told = this.#signalling.request('room:leave', {}).catch(() => undefined);
    this.#close(undefined, told);
    await told;
  }

  /** Starts sending a track, or swaps it with no renegotiation. The caller stops the track. */
  setMicrophone(track: MediaStreamTrack | undefined): Promise<void> {
    return this.#media.setMicrophone(track);
  }

  /** Muting stops the sending at once, even when the server cannot be told until later. */
  async setMuted(muted: boolean): Promise<void> {
    this.#mute.muted = muted;
    this.#media.setMuted(muted);
    if (this.#state.connection.status === 'idle') return;
    await this.#mute.tellServer();
  }

  /** Whose voice `state.tracks[slot]` played last, going by the packets themselves. */
  speakerOn(slot: number): Participant | undefined {
    const source = this.#media.sourceOn(slot);
    return [...(this.#state.view?.participants.values() ?? [])].find(
      (participant) => participant.source === source,
    );
  }

  /** With `toAgentId`, asks that agent in private. */
  sendChat(text: string, { toAgentId }: { toAgentId?: string } = {}): Promise<ChatMessage> {
    return this.#signalling.request('chat:send', { text, toAgentId });
  }

  /** Push to ask: what you are saying, or say next, is for this agent. */
  async askAgent(agentId: string): Promise<void> {
    await this.#signalling.request('agent:ask', { agentId });
  }

  /** For hosts. */
  async addAgent(agentId: string): Promise<void> {
    await this.#signalling.request('agent:add', { agentId });
  }

  /** For hosts. */
  async controlAgent(agentId: string, controls: Partial<AgentControls>): Promise<void> {
    await this.#signalling.request('agent:control', { agentId, controls });
  }

  /** For hosts. */
  async removeAgent(agentId: string): Promise<void> {
    await this.#signalling.request('agent:remove', { agentId });
  }

  async #enter(): Promise<void> {
    await this.#signalling.connect();
    if (this.#isClosed()) return this.#signalling.disconnect();
    this.#early = [];
    const { selfId, ...sync } = await this.#signalling.request('room:join', {
      ...this.#identity,
      muted: this.#mute.muted,
      resumeCallId: this.#state.view?.room.callId,
    });
    this.#applySync(sync, { selfId, connection: { status: 'connected' } });
  }

  #reconnect(attempt: number): void {
    if (this.#isClosed()) return;
    const delayMs = this.#retryPolicy(attempt);
    if (delayMs === undefined) {
      this.#close(new TuttiError('unavailable', 'The connection to the server was lost.'));
      return;
    }
    this.#retryTimer = setTimeout(() => {
      this.#enter().catch((error: unknown) => {
        if (error instanceof TuttiError && !isPassing(error)) return this.#close(error);
        this.#signalling.disconnect();
        this.#reconnect(attempt + 1);
      });
    }, delayMs);
  }

  #applySync({ snapshot, feed }: Sync, also?: Partial<RoomState>): void {
    const early = this.#early ?? [];
    this.#early = undefined;
    const firstJoin = !this.#state.view;
    const settled = settledItems(this.#state.feed);
    const known = new Set(settled.map((item) => item.id));
    const missed = feed.filter((item) => !known.has(item.id));
    this.#set({ ...also, view: viewOf(snapshot), feed: missed.reduce(withItem, settled) });
    if (!firstJoin) for (const item of missed) this.#announce(item);
    this.#applyUpdates(early);
  }

  #applyUpdates(updates: RoomUpdate[]): void {
    let { view } = this.#state;
    if (this.#early || !view) {
      this.#early?.push(...updates);
      return;
    }
    for (const update of updates) {
      if (update.version > view.version + 1) return this.#resynchronise();
      if (update.version > view.version) view = applyUpdate(view, update);
    }
    if (view !== this.#state.view) this.#set({ view });
  }

  #resynchronise(): void {
    this.#early = [];
    this.#signalling.request('room:sync', {}).then(
      (sync) => this.#applySync(sync),
      () => this.#signalling.disconnect(),
    );
  }

  #addToFeed(item: FeedItem): void {
    // A message sent during a sync can come both in its reply and by itself.
    if (item.type === 'chat' && this.#state.feed.some(({ id }) => id === item.id)) return;
    this.#set({ feed: withItem(this.#state.feed, item) });
    this.#announce(item);
  }

  #announce(item: FeedItem): void {
    if (item.type === 'caption') this.emit('caption', item);
    else this.emit('chat', item);
  }

  #close(error: TuttiError | undefined, after: Promise<unknown> = Promise.resolve()): void {
    if (this.#isClosed()) return;
    clearTimeout(this.#retryTimer);
    this.#mute.close();
    this.#media.close();
    this.#set({ connection: { status: 'closed', error }, speakingIds: [], tracks: [] });
    void after.then(() => this.#signalling.disconnect());
  }

  #isClosed(): boolean {
    return this.#state.connection.status === 'closed';
  }

  #set(change: Partial<RoomState>): void {
    if (this.#isClosed()) return;
    const previous = this.#state;
    this.#state = { ...previous, ...change };
    const { connection, view, selfId } = this.#state;
    const self = selfId === undefined ? undefined : view?.participants.get(selfId);
    const present = connection.status === 'connected' && view && self;
    this.#media.setTarget(
      present ? { mediaId: view.room.mediaId, source: self.source } : undefined,
    );
    this.emit('change', this.#state, previous);
  }
}

function isPassing(error: TuttiError): boolean {
  return hasCode(error, 'unavailable', 'timeout', 'rate_limited', 'internal');
}
