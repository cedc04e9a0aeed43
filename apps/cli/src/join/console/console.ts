import { setTimeout as sleep } from 'node:timers/promises';
import { Room, TuttiError } from '@tutti/client';
import type { ShowSession } from '@tutti/client/show';
import type { Emit } from '../events.ts';
import { usageOf, type Command } from './command.ts';
import { mistake, parseLine, unknownCommand } from './parse.ts';
import { HOST_COMMANDS, ROOM_COMMANDS } from './room-commands.ts';
import { SHOW_COMMANDS } from './show-commands.ts';

/** A line typed during a move or a reconnect waits this long for the room. */
const ROOM_PATIENCE_MS = 5000;
const ROOM_POLL_MS = 50;

const RESTRICTED: [whose: string, commands: Command<never>[]][] = [
  ["the room's hosts", HOST_COMMANDS],
  ...Object.entries(SHOW_COMMANDS).map(([role, commands]): [string, Command<never>[]] => [
    `a show's ${role}s`,
    commands,
  ]),
];

/** Carries out what is typed, with the commands that the person's role has at that moment. */
export class Console {
  readonly #session: Room | ShowSession;
  readonly #emit: Emit;
  readonly #onLeave: () => void;

  constructor(session: Room | ShowSession, emit: Emit, onLeave: () => void) {
    this.#session = session;
    this.#emit = emit;
    this.#onLeave = onLeave;
  }

  /** A mistake or a refusal is told as one `error` event. */
  async enter(input: string): Promise<void> {
    const line = parseLine(input);
    try {
      if (line.type === 'chat') await this.say(line.text);
      else if (line.type === 'command') await this.#run(line.name, line.argument);
    } catch (error) {
      if (!(error instanceof TuttiError)) throw error;
      this.#emit({ type: 'error', code: error.code, message: error.message });
    }
  }

  async say(text: string): Promise<void> {
    await (await this.#connectedRoom()).sendChat(text);
  }

  async #run(name: string, argument: string): Promise<void> {
    const available = this.#commands();
    const named = available.filter((command) => command.name === name);
    const command = named.find((each) =>
      argument ? each.argument !== undefined : !each.argument?.startsWith('<'),
    );
    if (command) {
      await command.run(undefined, argument, this.#emit);
      return;
    }
    if (named.length > 0) throw mistake(`Use it like this: ${named.map(usageOf).join(' or ')}`);
    const owners = RESTRICTED.filter(([, commands]) => commands.some((each) => each.name === name));
    if (owners.length > 0) {
      const whose = owners.map(([each]) => each).join(' and ');
      throw new TuttiError('forbidden', `/${name} is for ${whose}.`);
    }
    throw unknownCommand(
      name,
      available.map((each) => each.name),
    );
  }

  #commands(): Command<undefined>[] {
    const session = this.#session;
    const { view, selfId = '' } = this.#room()?.state ?? {};
    const isHost = view?.participants.get(selfId)?.role === 'host';
    const inRoom = [...ROOM_COMMANDS, ...(isHost ? HOST_COMMANDS : [])].map(
      (command): Command<undefined> => ({
        ...command,
        run: async (_, argument, emit) => command.run(await this.#connectedRoom(), argument, emit),
      }),
    );
    return [
      ...(session instanceof Room ? [] : showCommandsOf(session)),
      { name: 'mute', summary: 'Turn your microphone off', run: () => this.#setMuted(true) },
      { name: 'unmute', summary: 'Turn it on', run: () => this.#setMuted(false) },
      ...inRoom,
      { name: 'leave', summary: 'Leave, as Ctrl-C does', run: this.#onLeave },
      { name: 'help', summary: 'Show this list', run: () => this.#help() },
    ];
  }

  #help(): void {
    const commands = this.#commands().map((each) => ({
      usage: usageOf(each),
      summary: each.summary,
    }));
    this.#emit({ type: 'help', commands });
  }

  async #setMuted(muted: boolean): Promise<void> {
    if (!this.#room()) await this.#connectedRoom();
    await this.#session.setMuted(muted);
  }

  #room(): Room | undefined {
    return this.#session instanceof Room ? this.#session : this.#session.state.room;
  }

  async #connectedRoom(): Promise<Room> {
    const session = this.#session;
    for (let waitedMs = 0; waitedMs < ROOM_PATIENCE_MS; waitedMs += ROOM_POLL_MS) {
      const room = this.#room();
      if (room?.state.connection.status === 'connected') return room;
      if (!(session instanceof Room) && session.state.view?.self.online === false)
        throw new TuttiError('not_joined', 'Open your link on a device with a microphone first.');
      await sleep(ROOM_POLL_MS);
    }
    throw new TuttiError('unavailable', 'You are not connected to a room just now.');
  }
}

function showCommandsOf(session: ShowSession): Command<undefined>[] {
  const { view } = session.state;
  if (!view) return [];
  return SHOW_COMMANDS[view.self.role].map((command) => ({
    ...command,
    run: (_, argument, emit) => command.run({ session, view }, argument, emit),
  }));
}
