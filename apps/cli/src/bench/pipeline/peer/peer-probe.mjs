/* oxlint-disable typescript/no-unsafe-argument, typescript/no-unsafe-assignment, typescript/no-unsafe-call, typescript/no-unsafe-member-access, typescript/no-unsafe-return -- the peer's types are not installed */
// Runs one LiveKit Agents session with no room around it. The parent sends 16 kHz samples over IPC,
// and is sent each frame of the voice as it is played. The arguments are the folder that the peer
// is installed in, and a setting as JSON. This is JavaScript since the peer's types are not here.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createInput, createOutput } from './peer-audio.mjs';
import { createLlm, createStt, createTts } from './peer-providers.mjs';

const [dir, json] = process.argv.slice(2);
const setting = JSON.parse(json);
const load = (file) => import(pathToFileURL(path.join(dir, 'node_modules/@livekit', file)).href);

const agents = await load('agents/dist/index.js');
const { AudioFrame } = await load('rtc-node/dist/index.js');
const peer = { ...agents, AudioFrame };
agents.initializeLogger({ pretty: false, level: 'warn' });

/** A session's own default, but for the worker that would run the model for it. */
async function defaultTurnDetector() {
  const { default: Runner } = await load('agents/dist/inference/eot/runner.js');
  const runner = new Runner();
  await runner.initialize();
  const executor = { doInference: (_method, input) => runner.run(input) };
  return new agents.inference.TurnDetector({ version: 'v1-mini', executor });
}

async function sileroPlugin(options) {
  const { VAD } = await load('agents-plugin-silero/dist/index.js');
  return VAD.load(options);
}

const session = new agents.voice.AgentSession({
  stt: createStt(peer, setting.stt === 'streaming'),
  llm: createLlm(peer),
  tts: createTts(peer),
  vad: setting.silero && (await sileroPlugin(setting.silero)),
  turnHandling: {
    ...setting.turnHandling,
    turnDetection: setting.turnHandling?.turnDetection ?? (await defaultTurnDetector()),
  },
  // It would otherwise not listen during its first seconds of speech, and there is no echo here.
  aecWarmupDuration: null,
});
const input = createInput(peer);
session.input.audio = input;
session.output.audio = createOutput(peer, (pcm) => process.send(pcm));
await session.start({ agent: new agents.voice.Agent({ instructions: 'Answer briefly.' }) });

process.on('message', (pcm) => input.hear(pcm));
process.on('disconnect', () => process.exit());
process.send('ready');
