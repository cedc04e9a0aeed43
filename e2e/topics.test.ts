import { launchInstallation, type Installation } from '@tutti/cli/installation';
import { agentRecord, LIMITS, pageOf, topicRecord, type TopicRecord } from '@tutti/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';

const HEADER = 'Name,Sample Questions,Content,Active\n';

let tutti: Installation;

beforeAll(async () => {
  tutti = await launchInstallation();
});
afterAll(() => tutti?.stop());

async function newAgent(): Promise<string> {
  return agentRecord.parse(await tutti.api('POST', '/v1/agents', { name: 'Ada' })).id;
}

async function upload(
  agentId: string,
  body: string | Uint8Array<ArrayBuffer>,
  key = tutti.apiKey,
): Promise<{ status: number; body: unknown }> {
  const response = await fetch(`${tutti.url}/v1/agents/${agentId}/topics/import`, {
    method: 'POST',
    headers: { authorization: `Bearer ${key}`, 'content-type': 'text/csv' },
    body,
  });
  return { status: response.status, body: await response.json() };
}

async function topicsOf(agentId: string): Promise<TopicRecord[]> {
  const topics: TopicRecord[] = [];
  let cursor: string | null = null;
  do {
    const path: string = `/v1/agents/${agentId}/topics?limit=5${cursor ? `&cursor=${cursor}` : ''}`;
    const page = pageOf(topicRecord).parse(await tutti.api('GET', path));
    topics.push(...page.data);
    cursor = page.nextCursor;
  } while (cursor);
  return topics;
}

test("imports a spreadsheet's file, and replaces a topic by its name", async () => {
  const agentId = await newAgent();
  const file =
    '\uFEFFFAQ\r\nname;sample questions;content;active\r\nCafé;"Open?\nTea?";At 9.;y\r\n';
  expect(await upload(agentId, Buffer.from(file, 'utf16le'))).toEqual({
    status: 200,
    body: { imported: 1, created: 1, replaced: 0, warnings: [] },
  });
  const [first] = await topicsOf(agentId);
  expect(first).toMatchObject({ name: 'Café', sampleQuestions: ['Open?', 'Tea?'], active: true });

  const second = await upload(agentId, `${HEADER}CAFÉ,,At 10.,N\nParking,,Free.,Y`);
  expect(second.body).toMatchObject({ created: 1, replaced: 1 });
  expect(await topicsOf(agentId)).toMatchObject([
    { name: 'Parking' },
    { id: first?.id, content: 'At 10.', active: false },
  ]);
});

test('one bad row is named, and stops the whole import', async () => {
  const agentId = await newAgent();
  expect(await upload(agentId, `${HEADER}Parking,,Free.,Y\nWifi,,,Y`)).toMatchObject({
    status: 400,
    body: { error: { code: 'invalid_request', details: [{ path: 'Row 3, Content' }] } },
  });
  expect(await topicsOf(agentId)).toEqual([]);
});

test('imports at the same moment leave one topic for a name', async () => {
  const agentId = await newAgent();
  const files = ['Wifi', 'WIFI', 'wifi'].map((name) => `${HEADER}${name},,Free.,Y`);
  const results = await Promise.all(files.map((file) => upload(agentId, file)));
  expect(results.map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(await topicsOf(agentId)).toHaveLength(1);
});

test('refuses a wrong key, an unknown agent and too much', async () => {
  const agentId = await newAgent();
  const file = `${HEADER}Parking,,Free.,Y`;
  expect((await upload(agentId, file, 'not-the-key')).status).toBe(401);
  expect((await upload('nobody', file)).status).toBe(404);
  expect((await upload(agentId, '')).status).toBe(400);
  expect((await upload(agentId, 'x'.repeat(LIMITS.csvBodyBytes + 1))).status).toBe(413);

  const rows = Array.from({ length: LIMITS.topicsPerAgent }, (_, at) => `Part ${at},,In stock.,Y`);
  expect((await upload(agentId, HEADER + rows.join('\n'))).status).toBe(200);
  expect(await upload(agentId, file)).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining('5000 topics') } },
  });
});

test("Nova has starter topics, and an operator's edit survives another start", async () => {
  const names = (await topicsOf('default')).map(({ name }) => name);
  expect(names).toContain('What Tutti is');
  await upload('default', `${HEADER}Muting,,Ask the host.,N`);
  // Any server that starts on this database seeds it, and one alone starts quickly.
  await using _second = await launchInstallation({
    args: ['--role', 'server'],
    env: {
      DATABASE_URL: tutti.databaseUrl,
      REDIS_URL: tutti.redisUrl,
      TUTTI_API_KEY: tutti.apiKey,
    },
  });

  const topics = await topicsOf('default');
  expect(topics.map(({ name }) => name)).toEqual(names);
  expect(topics.find(({ name }) => name === 'Muting')?.content).toBe('Ask the host.');
});
