import type { Room } from '@tutti/client';
import { inviteRole, reactionKind, type Participant, type ParticipantOrder } from '@tutti/protocol';
import type { Command } from './command.ts';
import { mistake, oneOf, pick, splitWord } from './parse.ts';

function peopleIn(room: Room): Participant[] {
  return [...(room.state.view?.participants.values() ?? [])];
}

function idOf(room: Room, name: string): string {
  return pick('person', name, peopleIn(room)).id;
}

function isOn(word: string): boolean {
  return oneOf(word, ['on', 'off']) === 'on';
}

function handOrder({ handRaisedAtMs }: Participant): number {
  return handRaisedAtMs ?? Number.MAX_SAFE_INTEGER;
}

export const ROOM_COMMANDS: Command<Room>[] = [
  {
    name: 'people',
    summary: 'List who is here, raised hands first',
    run: (room, _, emit) => {
      const people = peopleIn(room).toSorted((a, b) => handOrder(a) - handOrder(b));
      emit({ type: 'people', people });
    },
  },
  {
    name: 'chat',
    summary: 'Show the chat so far, and further back each time',
    run: async (room, _, emit) => {
      if (room.state.olderChat) await room.loadOlderChat();
      const messages = room.state.feed.filter((item) => item.type === 'chat');
      emit({ type: 'chat_history', messages });
    },
  },
  {
    name: 'hand',
    argument: '[up|down]',
    summary: 'Raise or lower your hand',
    run: (room, word) => {
      const self = room.state.view?.participants.get(room.state.selfId ?? '');
      const raised = word ? oneOf(word, ['up', 'down']) === 'up' : self?.handRaisedAtMs === null;
      return room.raiseHand(raised);
    },
  },
  {
    name: 'react',
    argument: '<reaction>',
    summary: `One of ${reactionKind.options.join(', ')}`,
    run: (room, word) => room.react(oneOf(word, reactionKind.options)),
  },
  { name: 'speak', summary: 'Accept an invitation to speak', run: (room) => room.takeFloor(true) },
  { name: 'listen', summary: 'Decline it, or step down', run: (room) => room.takeFloor(false) },
  {
    name: 'quality',
    summary: 'Show loss, jitter and round trip',
    run: (room, _, emit) => emit({ type: 'quality', quality: room.state.quality ?? null }),
  },
];

function ordering(name: string, summary: string, order: ParticipantOrder): Command<Room> {
  return {
    name,
    argument: '<person>',
    summary,
    run: (room, person) => room.host.order(idOf(room, person), order),
  };
}

function answering(name: string, summary: string, admit: boolean): Command<Room> {
  return {
    name,
    argument: '[person]',
    summary,
    run: (room, person) => {
      const { waiting } = room.state;
      if (waiting.length === 0) throw mistake('Nobody is waiting.');
      const participantId = person ? pick('waiting person', person, waiting).id : undefined;
      return room.host.admit({ participantId, admit });
    },
  };
}

/** The tool must be named, so that a late answer cannot reach another request. */
function approving(name: string, summary: string, allow: boolean): Command<Room> {
  return {
    name,
    argument: '<tool>',
    summary,
    run: (room, tool) => {
      const requests = room.state.approvals.map((each) => ({ id: each.id, name: each.tool }));
      return room.host.approve(pick('waiting tool call', tool, requests).id, allow);
    },
  };
}

export const HOST_COMMANDS: Command<Room>[] = [
  ordering('mute', 'Mute someone', { muted: true }),
  { name: 'muteall', summary: 'Mute all but hosts and agents', run: (room) => room.host.muteAll() },
  ordering('lower', "Lower someone's hand", { handRaised: false }),
  ordering('invite', 'Invite a listener to speak', { floor: 'invited' }),
  ordering('demote', 'Make a speaker a listener', { floor: 'listener' }),
  {
    name: 'role',
    argument: '<role> <person>',
    summary: `One of ${inviteRole.options.join(', ')}`,
    run: (room, argument) => {
      const [word, person] = splitWord(argument);
      const role = oneOf(word, inviteRole.options);
      return room.host.order(idOf(room, person), { role });
    },
  },
  {
    name: 'remove',
    argument: '<person>',
    summary: 'Remove someone, and revoke their invite',
    run: (room, person) => room.host.remove(idOf(room, person)),
  },
  answering('admit', 'Let in one who is waiting, or all', true),
  answering('deny', 'Turn away one who is waiting, or all', false),
  approving('allow', 'Let an agent use a tool that needs approval', true),
  approving('refuse', 'Do not let it', false),
  {
    name: 'lock',
    summary: 'Let nobody new in',
    run: (room) => room.host.setPolicy({ locked: true }),
  },
  { name: 'unlock', summary: 'Undo that', run: (room) => room.host.setPolicy({ locked: false }) },
  {
    name: 'waiting',
    argument: '<on|off>',
    summary: 'Hold newcomers in a waiting room',
    run: (room, word) => room.host.setPolicy({ waitingRoom: isOn(word) }),
  },
  {
    name: 'stage',
    argument: '<on|off>',
    summary: 'Have attendees join as listeners',
    run: (room, word) => room.host.setPolicy({ stage: isOn(word) }),
  },
];
