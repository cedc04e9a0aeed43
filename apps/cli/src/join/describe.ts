import type { JoinEvent } from './events.ts';

/** An event as one line for a person, or undefined for one that would only be clutter. */
export function describeEvent(event: JoinEvent): string | undefined {
  // Other people wrote some of this, and must not be able to drive the terminal.
  return wording(event)?.replaceAll(/\p{Cc}+/gu, ' ');
}

function wording(event: JoinEvent): string | undefined {
  switch (event.type) {
    case 'joined': {
      const others = event.others.map(({ name }) => name).join(', ');
      const company = others ? `Also here: ${others}.` : 'Nobody else is here yet.';
      return `Joined ${event.room} as ${event.name}. ${company} Ctrl-C leaves.`;
    }
    case 'participant_joined':
      return `${event.name} joined.`;
    case 'participant_left':
      return `${event.name} left.`;
    case 'participant_muted':
      return `${event.name} ${event.muted ? 'muted' : 'unmuted'}.`;
    case 'speaking':
      return undefined;
    case 'transcript':
      return event.final && event.text ? `${event.speaker}: ${event.text}` : undefined;
    case 'chat':
      return `${event.speaker} (${event.private ? 'private chat' : 'chat'}): ${event.text}`;
    case 'agent':
      return `${event.name} is ${event.state}.${event.state === 'absent' ? ` ${event.reason}` : ''}`;
    case 'turn':
      return `The reply began ${Math.round(event.timings.playoutMs)} ms after the question.`;
    case 'connection':
      return `Signalling is ${event.signalling}, and audio is ${event.audio}.`;
    case 'played':
      return `Played ${(event.durationMs / 1000).toFixed(1)} s of audio.`;
    case 'left':
      return event.reason === 'call_ended' ? 'The call has ended.' : 'Left the room.';
  }
}
