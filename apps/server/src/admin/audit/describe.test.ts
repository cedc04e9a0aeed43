import { expect, test } from 'vitest';
import { describeExchange, type Exchange } from './describe.ts';

function entryFor(request: string, path: string, rest: Partial<Exchange> = {}) {
  const [method = '', route = ''] = request.split(' ');
  return describeExchange({
    method,
    route,
    path,
    body: undefined,
    status: 200,
    answer: {},
    ...rest,
  });
}

test('an entry names the action, its targets and its settings', () => {
  const body = { muted: true, role: 'host' };
  expect(
    entryFor('PATCH /calls/:id/participants/:participantId', '/calls/c%31/participants/p', {
      body,
    }),
  ).toEqual({
    action: 'participant.update',
    details: { callId: 'c1', participantId: 'p', muted: true, role: 'host' },
  });
});

test('words and secrets stay out, from the request and from the answer', () => {
  const body = { text: 'Hello', password: 'secret', token: 'secret', phase: 'not a phase' };
  const answer = { id: 'i', token: 'secret', url: 'secret' };
  expect(
    entryFor('POST /rooms/:id/invites', '/rooms/r/invites', { body, answer, status: 201 })?.details,
  ).toEqual({ roomId: 'r', createdId: 'i' });
});

test('reading is left out, unless it gives out links', () => {
  expect(entryFor('GET /shows/:id', '/shows/s')).toBeUndefined();
  expect(entryFor('GET /shows/:id/attendees.csv', '/shows/s/attendees.csv')).toEqual({
    action: 'show.export_links',
    details: { showId: 's' },
  });
});

test('a route with no name yet is recorded all the same, and so is a refusal', () => {
  expect(entryFor('DELETE /widgets/:id', '/widgets/a%20b', { status: 404 })).toEqual({
    action: 'DELETE /widgets/*',
    details: { widgetId: null, status: 404 },
  });
});
