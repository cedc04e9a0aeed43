// Drafts, versions, trials and memories, under /v1/agents.
export const AGENTS_PATH = '/v1/agents';
