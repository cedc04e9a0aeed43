import { invalidInput, parseInput, TuttiError, voicePreview } from '@tutti/protocol';
import { Router } from 'express';
import { jsonBody } from '../http/input.ts';
import type { Services } from '../services.ts';
import { connectionProblems } from './config-problems.ts';

/** Servers hold no models, so an agent host speaks the preview. */
export function previewRoutes({ agentHosts, cluster, db }: Services): Router {
  return Router().post('/voice-previews', jsonBody, async (request, response) => {
    const preview = parseInput(voicePreview, request.body);
    if (preview.tts.kind === 'remote') {
      const { connectionId } = preview.tts;
      const problems = connectionProblems(
        { path: ['tts'], connectionId, need: 'tts' },
        await db.connections.among([connectionId]),
      );
      if (problems.length > 0) throw invalidInput(problems);
    }
    const hosts = [...(await cluster.agentHosts.list())];
    // One that lacks a model for calls may still have this voice.
    const [hostId] = hosts.find(([, { problem }]) => problem === null) ?? hosts[0] ?? [];
    if (!hostId) throw new TuttiError('unavailable', 'The agent service is not running.');
    const { wav } = await agentHosts.request(hostId, 'voice:preview', preview);
    response.type('audio/wav').send(Buffer.from(wav, 'base64'));
  });
}
