import type { ReactNode } from 'react';
import { sceneOf } from '../group/names.ts';
import { usePerformance, type Joined } from '../theatre/performance.ts';
import { Broadcast } from './broadcast.tsx';
import { Lobby } from './lobby.tsx';
import { ScenePicker } from './scene-picker.tsx';
import { Scene } from './scene.tsx';

/** What an attendee watches, in each phase. */
export function AudienceStage({ joined }: { joined: Joined }): ReactNode {
  const { session, view, call, broadcast } = usePerformance(joined);
  const { phase, group } = view;
  if (phase === 'intro' || phase === 'finale')
    return (
      <Broadcast phase={phase} room={broadcast}>
        Only your own group hears you.
      </Broadcast>
    );
  if (phase !== 'free_play' || !group) return <Lobby view={view} />;
  const scene = sceneOf(view, group.sceneId);
  if (!scene) return <ScenePicker session={session} view={view} group={group} />;
  return (
    <Scene
      key={scene.id}
      session={session}
      selfId={view.self.id}
      group={group}
      scene={scene}
      call={call}
    />
  );
}
