// Runs one pipeline with no room around it, for `tutti bench pipeline`. The parent sends 16 kHz
// samples over IPC, and is sent each frame of the voice as it is played. The argument is the pace.
import { fromInt16, toInt16 } from '@tutti/audio';
import { agentControls } from '@tutti/protocol';
import { openProviders } from '@tutti/providers';
import { readSettings } from '@tutti/service';
import { pino } from 'pino';
import type { Answerer } from '../answering/answerer.ts';
import { textOf } from '../answering/model/tool-loop.ts';
import { Pipeline } from '../pipeline/pipeline.ts';

const SPEAKER = { id: 'speaker', name: 'Tom', muted: false };
const MAX_TOKENS = 100;

const { models } = readSettings(process.env);
const log = pino({ level: 'warn' });
const providers = await openProviders(models, log);
const { llm } = providers;
if (!llm) throw new Error('The probe needs a language model.');

// Straight to the model, with no topic search, since that is all that the peer does.
const answerer: Answerer = {
  answer: ({ text }, _tools, signal) =>
    textOf(
      llm.stream({
        instructions: 'Answer briefly.',
        messages: [{ role: 'user', content: text }],
        maxTokens: MAX_TOKENS,
        signal,
      }),
    ),
};
const pipeline = new Pipeline({
  providers,
  language: models.language,
  history: [],
  log,
  now: () => performance.now(),
  tools: { readTranscript: () => Promise.resolve([]) },
  ttsOf: () => providers.tts,
  answererOf: () => Promise.resolve(answerer),
  onAnnouncement: () => undefined,
  onVoice: (_agentId, { samples }) => process.send?.(toInt16(samples)),
});
const controls = agentControls.parse({
  mode: 'always',
  pace: process.argv[2],
  silenced: false,
  focusId: null,
  ignoredIds: [],
});
pipeline.setRoster([SPEAKER], [{ id: 'agent', name: 'Nova', controls }]);

process.on('message', (pcm) => {
  if (pcm instanceof Int16Array) pipeline.hear(SPEAKER.id, fromInt16(pcm));
});
process.on('disconnect', () => {
  pipeline.close();
  providers.close();
});
process.send?.('ready');
