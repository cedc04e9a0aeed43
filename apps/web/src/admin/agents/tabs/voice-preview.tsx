import { useMutation } from '@tanstack/react-query';
import type { VoicePreview } from '@tutti/protocol';
import { Play, Square } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ErrorCallout } from '../../../design/feedback.tsx';
import { requestBytes } from '../../api.ts';

/** Plays through Web Audio, since the pages' content security policy allows no blob: media. */
export function VoicePreviewButton({ preview }: { preview: VoicePreview }): ReactNode {
  const [output, setOutput] = useState<AudioContext>();
  useEffect(() => () => void output?.close(), [output]);

  const play = useMutation({
    mutationFn: async (context: AudioContext) => {
      const wav = await requestBytes('/v1/voice-previews', preview);
      if (context.state === 'closed') return;
      const source = new AudioBufferSourceNode(context, {
        buffer: await context.decodeAudioData(wav),
      });
      source.addEventListener('ended', () => setOutput(undefined));
      source.connect(context.destination);
      source.start();
    },
    onError: () => setOutput(undefined),
  });

  function toggle(): void {
    // Safari plays only from a context that was made during a press.
    const context = output ? undefined : new AudioContext();
    setOutput(context);
    if (context) play.mutate(context);
  }

  return (
    <>
      <div>
        <Button size="small" icon={output ? Square : Play} busy={play.isPending} onClick={toggle}>
          {output && !play.isPending ? 'Stop' : 'Preview voice'}
        </Button>
      </div>
      <ErrorCallout error={play.error} />
    </>
  );
}
