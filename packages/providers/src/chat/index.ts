export { openRemoteLlm } from './remote-llm.ts';
