import type { FeedItem, RoomInfo } from '@tutti/protocol';
import { ArrowDown, History, Lock, MessagesSquare } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Badge, Empty } from '../../design/feedback.tsx';
import { formatClock } from '../../design/time.ts';
import { toastError } from '../../design/toast.tsx';
import { Utterance } from '../../design/utterance.tsx';
import { isPresent } from '../agents/presence.ts';
import { useStickToBottom } from './use-stick-to-bottom.ts';
import './conversation.css';

function isTentative(item: FeedItem): boolean {
  return item.type === 'caption' && !item.final;
}

interface FeedProps {
  items: readonly FeedItem[];
  room: RoomInfo;
  /** Given while there is older chat to load. */
  onOlder: (() => Promise<void>) | undefined;
}

export function Feed({ items, room, onOlder }: FeedProps): ReactNode {
  const { viewport, content, stuck, jumpToBottom, keepPlace } = useStickToBottom();
  const [loading, setLoading] = useState(false);

  function loadOlder(load: () => Promise<void>): void {
    setLoading(true);
    keepPlace(load)
      .catch(toastError)
      .finally(() => setLoading(false));
  }

  // An agent's words stay marked as an agent's after it is removed.
  const [agentIds, setAgentIds] = useState<string[]>([]);
  const newIds = room.agents
    .map((seat) => seat.participantId)
    .filter((id) => !agentIds.includes(id));
  if (newIds.length > 0) setAgentIds([...agentIds, ...newIds]);

  return (
    <div className="feed">
      {items.length === 0 && !onOlder && (
        <Empty icon={MessagesSquare} title="Nothing yet">
          {room.agents.some(isPresent)
            ? 'What people say and type appears here.'
            : 'Chat appears here. Captions do too, while an agent is listening.'}
        </Empty>
      )}
      <div
        ref={viewport}
        role="log"
        aria-label="Conversation"
        aria-relevant="additions"
        // Older messages are not news, and should not be read out.
        aria-live={loading ? 'off' : undefined}
        tabIndex={0}
      >
        <div ref={content}>
          {onOlder && (
            <Button size="small" icon={History} busy={loading} onClick={() => loadOlder(onOlder)}>
              Show earlier messages
            </Button>
          )}
          {items.map((item) => (
            // A finished caption gets a new key, so that it is announced once, as an addition.
            <Entry
              key={`${item.id} ${isTentative(item)}`}
              item={item}
              startedAtMs={room.startedAtMs}
              isAgent={agentIds.includes(item.participantId)}
            />
          ))}
        </div>
      </div>
      {!stuck && (
        <Button tone="primary" size="small" icon={ArrowDown} onClick={jumpToBottom}>
          Jump to latest
        </Button>
      )}
    </div>
  );
}

interface EntryProps {
  item: FeedItem;
  startedAtMs: number;
  isAgent: boolean;
}

const Entry = memo(function Entry({ item, startedAtMs, isAgent }: EntryProps): ReactNode {
  const isPrivate = item.type === 'chat' && item.toId !== null;
  return (
    <Utterance
      speaker={item.speaker}
      text={item.text}
      time={formatClock(startedAtMs + item.startMs)}
      isAgent={isAgent}
      typed={item.type === 'chat'}
      tentative={isTentative(item)}
      badge={
        isPrivate && (
          <Badge tone="agent">
            <Lock aria-hidden />
            Private
          </Badge>
        )
      }
    />
  );
});
