import { readFile } from 'node:fs/promises';
import {
  agentRecord,
  pageOf,
  showPass,
  showRecord,
  showSummary,
  type AddShowPerson,
  type AgentRecord,
  type ShowPass,
  type ShowRecord,
} from '@tutti/protocol';
import type * as z from 'zod';
import { callApi, type ServerAccess } from '../server-api.ts';
import type { DemoLinks } from './links.ts';
import { GROUPS, ITEMS, PEOPLE, SCENES, SHOW_NAME, type DemoScene } from './script.ts';

/** Puts the demo in free play, through the public API. It adds only what is not there already. */
export async function loadDemo(server: ServerAccess): Promise<DemoLinks> {
  const show = (await unfinishedShow(server)) ?? (await createShow(server));
  const passes = await listAll(server, `/v1/shows/${show.id}/people`, showPass);
  const people: DemoLinks['people'] = [];
  for (const person of PEOPLE) {
    const { name, role, url } =
      passes.find((pass) => pass.name === person.name && pass.role === person.role) ??
      (await addPerson(server, show, person));
    people.push({ name, role, url });
  }
  await callApi(server, 'POST', `/v1/shows/${show.id}/phase`, { phase: 'free_play' });
  return { showId: show.id, name: show.name, people };
}

/** One that has ended is deleted, to make way for a fresh one. */
async function unfinishedShow(server: ServerAccess): Promise<ShowRecord | undefined> {
  const shows = await listAll(server, '/v1/shows', showSummary);
  const id = shows.find(({ name }) => name === SHOW_NAME)?.id;
  if (!id) return undefined;
  const show = showRecord.parse(await callApi(server, 'GET', `/v1/shows/${id}`));
  if (show.phase !== 'ended') return show;
  await callApi(server, 'DELETE', `/v1/shows/${id}`);
  return undefined;
}

async function createShow(server: ServerAccess): Promise<ShowRecord> {
  const agents = await listAll(server, '/v1/agents', agentRecord);
  const scenes = await Promise.all(
    SCENES.map(async (scene) => ({ ...scene, agentId: await prepareAgent(server, scene, agents) })),
  );
  const startsAt = new Date().toISOString();
  const plan = { name: SHOW_NAME, startsAt, groups: GROUPS, scenes, items: ITEMS };
  return showRecord.parse(await callApi(server, 'POST', '/v1/shows', plan));
}

async function prepareAgent(
  server: ServerAccess,
  scene: DemoScene,
  agents: readonly AgentRecord[],
): Promise<string> {
  const name = `${scene.character.name} (demo)`;
  const { id } =
    agents.find((agent) => agent.name === name) ??
    agentRecord.parse(await callApi(server, 'POST', '/v1/agents', { name }));
  const topics = await readFile(new URL(`${scene.id}.csv`, import.meta.url));
  await callApi(server, 'POST', `/v1/agents/${id}/topics/import`, topics);
  return id;
}

async function addPerson(
  server: ServerAccess,
  show: ShowRecord,
  person: AddShowPerson,
): Promise<ShowPass> {
  // An admin may have cut the scene since, or cast someone else in it.
  const sceneId = show.scenes.find(({ id, actorId }) => id === person.sceneId && !actorId)?.id;
  const route = `/v1/shows/${show.id}/people`;
  return showPass.parse(await callApi(server, 'POST', route, { ...person, sceneId }));
}

async function listAll<T>(server: ServerAccess, route: string, entry: z.ZodType<T>): Promise<T[]> {
  const all: T[] = [];
  for (let query = ''; ;) {
    const { data, nextCursor } = pageOf(entry).parse(await callApi(server, 'GET', route + query));
    all.push(...data);
    if (!nextCursor) return all;
    query = `?cursor=${encodeURIComponent(nextCursor)}`;
  }
}
