import type { RoomState } from '@tutti/client';
import type { ShowSession } from '@tutti/client/show';
import type { GroupView, SceneView } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Avatar } from '../../design/avatar.tsx';
import { Badge } from '../../design/feedback.tsx';
import { chooserOf, isPlayedByAi } from '../group/names.ts';
import { EndVisit } from '../theatre/end-visit.tsx';
import { Proscenium } from '../theatre/proscenium.tsx';

interface SceneProps {
  session: ShowSession;
  selfId: string;
  group: GroupView;
  scene: SceneView;
  /** Of the group's room, to which the actor or the agent has come. */
  call: RoomState | undefined;
}

/** Says truthfully who is behind the character, and whether an AI hears the group. */
function castNote({ playedBy }: SceneView, call: RoomState | undefined): string | undefined {
  const seat = call?.view?.room.agents[0];
  if (playedBy === null) return 'The actor has lost their connection. Wait, or leave the scene.';
  if (playedBy === 'actor')
    return seat && 'An AI understudy is listening and transcribing, in case the actor drops out.';
  if (seat?.status.state === 'absent') return 'The AI that plays this part is not available.';
  return playedBy === 'agent'
    ? 'An AI plays this part. It listens and transcribes.'
    : 'An AI understudy is playing until the actor is back. It listens and transcribes.';
}

export function Scene({ session, selfId, group, scene, call }: SceneProps): ReactNode {
  const speaking = call?.speakingIds.some((id) => {
    const role = call.view?.participants.get(id)?.role;
    return role === 'actor' || role === 'agent';
  });
  const note = castNote(scene, call);
  const chooser = chooserOf(group);
  return (
    <Proscenium curtain="open" eyebrow="Now playing" title={scene.name} speaking={speaking}>
      {scene.description && <p dir="auto">{scene.description}</p>}
      <div className="performer">
        <Avatar name={scene.characterName} isAgent={isPlayedByAi(scene)} />
        <p className="row">
          <strong dir="auto">{scene.characterName}</strong>
          {isPlayedByAi(scene) && <Badge tone="agent">AI</Badge>}
        </p>
      </div>
      {note && <p className="soft">{note}</p>}
      {chooser?.id === selfId ? (
        <EndVisit session={session} label="Leave the scene">
          Your whole group leaves with you, and another group can come in.
        </EndVisit>
      ) : (
        chooser && (
          <p className="soft">
            <bdi>{chooser.name}</bdi> decides when to leave.
          </p>
        )
      )}
    </Proscenium>
  );
}
