import { id, LIMITS, TuttiError } from '@tutti/protocol';
import express, { type Request, type RequestHandler } from 'express';

/** Any content type is read as JSON, since `curl -d` labels its body a form. */
export const jsonBody: RequestHandler = express.json({
  limit: LIMITS.jsonBodyBytes,
  type: () => true,
});

export function idParam(request: Request, name = 'id'): string {
  const parsed = id.safeParse(request.params[name]);
  if (!parsed.success) throw new TuttiError('not_found', 'The id in this path is not one of ours.');
  return parsed.data;
}
