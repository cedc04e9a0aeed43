import type { ShowSession } from '@tutti/client/show';
import type { GroupView, SceneView, ShowView } from '@tutti/protocol';
import { DoorOpen, Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Badge } from '../../design/feedback.tsx';
import { toastError } from '../../design/toast.tsx';
import { chooserOf, isPlayedByAi, sceneOf } from '../group/names.ts';
import { Proscenium } from '../theatre/proscenium.tsx';
import './scene-picker.css';

interface ScenePickerProps {
  session: ShowSession;
  view: ShowView;
  group: GroupView;
}

const STATUS_NAMES = { open: 'Open', occupied: 'Occupied', closed: 'Closed' } as const;
const WHY_NOT = {
  occupied: 'Another group is in this scene. Wait for them to leave, or look at another.',
  closed: 'Nobody is there to play this scene just now.',
} as const;

/** Between visits. The scene in the spotlight is the same for the whole group. */
export function ScenePicker({ session, view, group }: ScenePickerProps): ReactNode {
  const [choosing, setChoosing] = useState(false);
  const scene = sceneOf(view, group.lookingAtId);
  const chooser = chooserOf(group);
  const isChooser = chooser?.id === view.self.id;

  function choose(sceneId: string): void {
    setChoosing(true);
    session
      .choose(sceneId)
      .catch(toastError)
      .finally(() => setChoosing(false));
  }

  const turn = isChooser ? 'Your turn to choose' : `${chooser?.name ?? 'Your group'} chooses`;
  return (
    <>
      <Proscenium curtain="open" eyebrow={turn} title={scene?.name ?? 'Where to next?'}>
        <p dir="auto">
          {scene?.description ??
            (view.scenes.length > 0
              ? 'Pick a scene to show it to your whole group, and talk it over.'
              : 'This show has no scenes yet.')}
        </p>
        <p className="soft" role="status">
          {scene && (
            <span className="visually-hidden">Your group is looking at {scene.name}. </span>
          )}
          {scene && (scene.status === 'open' ? <Billing scene={scene} /> : WHY_NOT[scene.status])}
        </p>
        {scene && isChooser && (
          <Button
            tone="primary"
            icon={DoorOpen}
            busy={choosing}
            disabled={scene.status !== 'open'}
            onClick={() => choose(scene.id)}
          >
            Enter this scene
          </Button>
        )}
      </Proscenium>
      <ul className="scene-cards" aria-label="Scenes">
        {view.scenes.map((each) => (
          <li key={each.id}>
            <SceneCard
              scene={each}
              lookedAt={each === scene}
              visited={group.history.some(({ sceneId }) => sceneId === each.id)}
              onLook={() => void session.look(each.id).catch(toastError)}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

function Billing({ scene }: { scene: SceneView }): ReactNode {
  return (
    <>
      With <bdi>{scene.characterName}</bdi>
      {isPlayedByAi(scene) && ', played by an AI'}
    </>
  );
}

interface SceneCardProps {
  scene: SceneView;
  lookedAt: boolean;
  visited: boolean;
  onLook: () => void;
}

function SceneCard({ scene, lookedAt, visited, onLook }: SceneCardProps): ReactNode {
  const { name, characterName, status } = scene;
  return (
    <button type="button" className="scene-card card" aria-pressed={lookedAt} onClick={onLook}>
      <strong dir="auto">{name}</strong>
      {lookedAt && <Eye aria-hidden />}
      <span className="soft truncate" dir="auto">
        {characterName}
      </span>
      <span className="row">
        <Badge tone={status === 'open' ? 'good' : 'neutral'}>{STATUS_NAMES[status]}</Badge>
        {isPlayedByAi(scene) && <Badge tone="agent">AI</Badge>}
        {visited && <Badge>Visited</Badge>}
      </span>
    </button>
  );
}
