import * as z from 'zod';
import { chatMessage, feedItem, turnReport } from './feed.ts';
import { displayName, id, prose } from './fields.ts';
import { LIMITS } from './limits.ts';
import { dtlsParameters, iceParameters, mediaOffer, rtpParameters } from './media.ts';
import { errorBody } from './errors.ts';
import { agentControls, roomSnapshot, roomUpdate } from './room.ts';

/** A set of requests, each with the schema of what is asked and of what is answered. */
export type Contract = Record<string, { request: z.ZodType; response: z.ZodType }>;
export type RequestOf<C extends Contract, Name extends keyof C> = z.output<C[Name]['request']>;
export type ResponseOf<C extends Contract, Name extends keyof C> = z.output<C[Name]['response']>;

/** The same contract, typed so that a generic name finds its own pair of schemas. */
export type Schemas<C extends Contract> = {
  [Name in keyof C]: {
    request: z.ZodType<RequestOf<C, Name>>;
    response: z.ZodType<ResponseOf<C, Name>>;
  };
};

export const nothing = z.object({});

/** socket.io's `auth` payload. */
export const handshake = z.object({ token: z.string().max(4096) });

const sync = z.object({ snapshot: roomSnapshot, feed: z.array(feedItem) });
export type Sync = z.infer<typeof sync>;

export const clientRequests = {
  'room:join': {
    request: z.object({
      /** Needed with an invite that names nobody. Otherwise the invite's name is used. */
      name: displayName.optional(),
      /** Tells apart the people who share an invite that names nobody. Keep it private. */
      clientKey: id,
      /** New for each page load. A join with another session replaces this one. */
      sessionId: id,
      muted: z.boolean(),
      /** The call to return to, after a lost socket. */
      resumeCallId: id.optional(),
    }),
    response: sync.extend({ selfId: id }),
  },
  'room:sync': { request: nothing, response: sync },
  'room:leave': { request: nothing, response: nothing },
  'self:mute': { request: z.object({ muted: z.boolean() }), response: nothing },
  'chat:send': {
    request: z.object({
      text: prose(LIMITS.chatChars),
      /** Asks this agent in private. */
      toAgentId: id.optional(),
    }),
    response: chatMessage,
  },
  'media:open': { request: nothing, response: mediaOffer },
  'media:connect': { request: z.object({ transportId: id, dtlsParameters }), response: nothing },
  'media:produce': { request: z.object({ rtpParameters }), response: z.object({ id }) },
  'media:restartIce': { request: z.object({ transportId: id }), response: iceParameters },
  /** Push to ask: what the sender is saying, or says next, is for this agent. */
  'agent:ask': { request: z.object({ agentId: id }), response: nothing },
  'agent:add': { request: z.object({ agentId: id }), response: nothing },
  'agent:control': {
    request: z.object({ agentId: id, controls: agentControls.partial() }),
    response: nothing,
  },
  'agent:remove': { request: z.object({ agentId: id }), response: nothing },
} satisfies Contract;
export type ClientRequests = typeof clientRequests;
export type RequestName = keyof ClientRequests;

export const serverEvents = {
  /** In order. A client that sees a gap in the versions asks for `room:sync`. */
  'room:updates': z.array(roomUpdate),
  /** The ids of everyone who can be heard talking. */
  'room:speaking': z.array(id),
  'room:feed': feedItem,
  'agent:turn': turnReport,
  /** The last event on a socket that the server is closing for good. */
  'room:closed': errorBody,
};
export type EventName = keyof typeof serverEvents;
export type EventOf<Name extends EventName> = z.output<(typeof serverEvents)[Name]>;
