import type { GroupView, ShowPhase, ShowView } from '@tutti/protocol';
import { chooserOf, itemsOf, listNames, sceneOf } from '../group/names.ts';

const PHASE_LINES: Record<ShowPhase, string | undefined> = {
  lobby: 'The show is back in the lobby.',
  intro: 'The show is starting.',
  free_play: 'Free play has begun.',
  finale: 'The finale is starting.',
  // It has a screen of its own.
  ended: undefined,
};

/** What to tell someone, on screen and aloud, when their view of the show changes. */
export function narrate(before: ShowView, after: ShowView): string[] {
  const lines = [
    before.phase !== after.phase && PHASE_LINES[after.phase],
    ...(after.self.role === 'actor' ? actorLines(before, after) : attendeeLines(before, after)),
  ];
  return lines.filter((line) => typeof line === 'string');
}

type Line = string | false | undefined;

function actorLines(before: ShowView, after: ShowView): Line[] {
  const scene = sceneOf(after, after.part?.sceneId);
  const recast = scene && scene.id !== before.part?.sceneId;
  const changed = before.group?.id !== after.group?.id;
  return [
    recast && `You now play ${scene.characterName} in ${scene.name}.`,
    changed && before.group !== null && `The visit from ${before.group.name} is over.`,
    changed && after.group !== null && `${after.group.name} is here. You are on.`,
  ];
}

function attendeeLines(before: ShowView, after: ShowView): Line[] {
  const { group } = after;
  if (!group) return [];
  // The new group's scene and items are not news: they were there all along.
  if (group.id !== before.group?.id) return [`You have been moved to ${group.name}.`];
  return [
    sceneLine(before, after, group),
    ...itemLines(before.group, group, after),
    turnLine(before, after, group),
  ];
}

function sceneLine(before: ShowView, after: ShowView, group: GroupView): Line {
  const left = sceneOf(before, before.group?.sceneId);
  const scene = sceneOf(after, group.sceneId);
  if (scene?.id !== left?.id) {
    if (scene) return `Your group has entered ${scene.name}.`;
    return left && `Your group has left ${left.name}.`;
  }
  if (scene) {
    if (scene.playedBy === left?.playedBy) return undefined;
    if (scene.playedBy === 'understudy')
      return `An AI understudy is playing ${scene.characterName} for now.`;
    return scene.playedBy === 'actor' && `The actor is back as ${scene.characterName}.`;
  }
  const wanted = sceneOf(after, group.lookingAtId);
  const justTaken = wanted?.status === 'occupied' && sceneOf(before, wanted.id)?.status === 'open';
  return justTaken && `Another group got to ${wanted.name} first.`;
}

function itemLines(before: GroupView, after: GroupView, view: ShowView): Line[] {
  const onlyIn = (one: GroupView, other: GroupView): string =>
    listNames(
      itemsOf(
        view,
        one.inventory.filter((itemId) => !other.inventory.includes(itemId)),
      ),
    );
  const given = onlyIn(after, before);
  const taken = onlyIn(before, after);
  return [
    given !== '' && `Your group was given: ${given}.`,
    taken !== '' && `Taken from your group: ${taken}.`,
  ];
}

function turnLine(before: ShowView, after: ShowView, group: GroupView): Line {
  const chooser = chooserOf(group);
  if (!chooser || choosingId(after) === undefined || choosingId(before) === chooser.id)
    return false;
  return chooser.id === after.self.id
    ? 'It is your turn to choose a scene.'
    : `It is ${chooser.name}’s turn to choose a scene.`;
}

/** The chooser, while there is a choice to make. */
function choosingId({ phase, group }: ShowView): string | undefined {
  return phase === 'free_play' && group?.sceneId === null
    ? (group.chooserId ?? undefined)
    : undefined;
}
