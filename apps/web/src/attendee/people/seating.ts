export interface Seating {
  /** Who has a tile, in the order of the tiles. */
  seatedIds: readonly string[];
  /** Those of them who have spoken, latest first. */
  spokeIds: readonly string[];
}

export interface Gathering {
  /** Everyone who could have a tile, most deserving first. */
  candidateIds: readonly string[];
  speakingIds: readonly string[];
  /** Never gives up a tile. */
  selfId: string | undefined;
  seats: number;
}

export const NO_SEATING: Seating = { seatedIds: [], spokeIds: [] };

/**
 * Gives whoever speaks the tile of whoever has been quiet for longest. Nobody else's tile moves,
 * so the stage stays calm in a large room.
 */
export function reseat(before: Seating, gathering: Gathering): Seating {
  const { candidateIds, selfId, seats } = gathering;
  const present = new Set(candidateIds);
  const speakingIds = gathering.speakingIds.filter((id) => present.has(id));
  const kept = before.seatedIds.filter((id) => present.has(id));
  const seatedIds = [...new Set([...kept, ...candidateIds.slice(0, seats)])].slice(0, seats);
  const spokeIds = [...new Set([...speakingIds, ...before.spokeIds])];

  const owed = selfId !== undefined && present.has(selfId) ? [selfId, ...speakingIds] : speakingIds;
  for (const id of owed) {
    if (seatedIds.includes(id)) continue;
    const free = seatedIds.filter((seated) => !owed.includes(seated));
    const quietest =
      free.findLast((seated) => !spokeIds.includes(seated)) ??
      spokeIds.findLast((spoke) => free.includes(spoke));
    if (quietest !== undefined) seatedIds[seatedIds.indexOf(quietest)] = id;
  }
  return { seatedIds, spokeIds: spokeIds.filter((id) => seatedIds.includes(id)) };
}
