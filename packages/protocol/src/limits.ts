/** The size of everything that a client may send. `docs/api.md` lists these for users. */
export const LIMITS = {
  nameChars: 80,
  chatChars: 2000,
  instructionChars: 8000,
  metadataBytes: 16 * 1024,
  jsonBodyBytes: 64 * 1024,
  socketMessageBytes: 32 * 1024,
  socketRequests: { perSecond: 20, burst: 60 },
  chatMessages: { perSecond: 2, burst: 10 },
  pageSize: 200,
  inviteSeconds: 365 * 24 * 60 * 60,
  participantsPerCall: 5000,
  agentsPerCall: 4,
  ignoredPerAgent: 200,
  csvBodyBytes: 4 * 1024 * 1024,
  topicsPerAgent: 5000,
  samplesPerTopic: 50,
  sampleQuestionChars: 300,
  topicContentChars: 4000,
  /** How many chat messages and captions someone who joins or reconnects is given. */
  feedItems: 100,
} as const;
