import type { Room } from '@tutti/client';
import { LIMITS, type AgentSeat } from '@tutti/protocol';
import { ArrowUp } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode, type SubmitEvent } from 'react';
import { Button } from '../../design/button.tsx';
import { messageOf } from '../../design/feedback.tsx';
import { Checkbox } from '../../design/fields.tsx';
import { isPresent } from '../agents/presence.ts';

function sendOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  // While an input method is composing, Enter picks a candidate.
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

export function Composer({
  room,
  agents,
}: {
  room: Room;
  agents: readonly AgentSeat[];
}): ReactNode {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const [recipient, setRecipient] = useState<AgentSeat>();

  // The chosen agent stays chosen if it leaves, so that a private draft never turns public.
  const recipients = agents.filter(
    (seat) => isPresent(seat) || seat.agentId === recipient?.agentId,
  );
  if (recipient && !recipients.some(({ agentId }) => agentId === recipient.agentId))
    recipients.push(recipient);

  function send(event: SubmitEvent): void {
    event.preventDefault();
    if (!text.trim()) return;
    setText('');
    setProblem(undefined);
    room.sendChat(text, { toAgentId: recipient?.agentId }).catch((error: unknown) => {
      setProblem(`Not sent. ${messageOf(error)}`);
      setText((typedSince) => (typedSince ? `${text}\n${typedSince}` : text));
    });
  }

  return (
    <form className="composer" data-private={recipient !== undefined} onSubmit={send}>
      {problem && (
        <p className="field-note" role="alert">
          {problem}
        </p>
      )}
      <div className="composer-box">
        <textarea
          aria-label="Message"
          placeholder={recipient ? `Only ${recipient.name} will see this` : 'Message everyone'}
          dir="auto"
          rows={1}
          maxLength={LIMITS.chatChars}
          enterKeyHint="send"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={sendOnEnter}
        />
        <Button
          type="submit"
          tone={recipient ? 'agent' : 'primary'}
          size="small"
          icon={ArrowUp}
          iconOnly="always"
          disabled={!text.trim()}
        >
          Send
        </Button>
      </div>
      {recipients.map((seat) => (
        <Checkbox
          key={seat.agentId}
          checked={seat.agentId === recipient?.agentId}
          onChange={(checked) => setRecipient(checked ? seat : undefined)}
        >
          Ask <bdi>{seat.name}</bdi> privately
        </Checkbox>
      ))}
    </form>
  );
}
