import { LIMITS, pageQuery, parseInput, topicImportQuery, TuttiError } from '@tutti/protocol';
import express, { Router, type Request } from 'express';
import { idParam } from '../http/input.ts';
import type { Services } from '../services.ts';
import { readTopics } from './read-topics.ts';

/** As bytes, whatever the content type: the encoding is found from the file. */
const csvBody = express.raw({ limit: LIMITS.csvBodyBytes, type: () => true });

export function topicRoutes({ db }: Services): Router {
  return Router()
    .post('/agents/:id/topics/import', csvBody, async (request, response) => {
      const agent = await db.agents.get(idParam(request));
      const { topics, warnings } = readTopics(fileOf(request), encodingOf(request));
      response.json({ ...(await db.topics.import(agent.id, topics)), warnings });
    })
    .get('/agents/:id/topics', async (request, response) => {
      const agent = await db.agents.get(idParam(request));
      response.json(await db.topics.list(agent.id, parseInput(pageQuery, request.query)));
    });
}

function fileOf(request: Request): Buffer {
  const body: unknown = request.body;
  if (Buffer.isBuffer(body) && body.length > 0 && !request.is('multipart')) return body;
  throw new TuttiError(
    'invalid_request',
    'Send the CSV file itself as the body, as with curl --data-binary @topics.csv.',
  );
}

/** Many clients label every text UTF-8, so that label says nothing about a file that is not. */
function encodingOf(request: Request): string | undefined {
  const [, charset] = /charset="?(?!utf-?8)([\w-]+)/i.exec(request.get('content-type') ?? '') ?? [];
  return parseInput(topicImportQuery, request.query).encoding ?? charset;
}
