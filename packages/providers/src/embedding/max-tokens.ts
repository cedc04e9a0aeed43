/** The longest text that MiniLM's authors give it. MPNet's graph is built for the same. */
export const MAX_TOKENS = 256;
