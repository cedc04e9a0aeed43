import { previewShow } from '@tutti/client/show';
import type { ReactNode } from 'react';
import { CheckedLink } from '../attendee/entry/checked-link.tsx';
import type { Voice } from '../attendee/voice/use-voice.ts';
import { AudienceStage } from './audience/audience-stage.tsx';
import { audienceTabs } from './audience/audience-tabs.tsx';
import { cuesTab } from './cues/cues.tsx';
import { Admission } from './entry/admission.tsx';
import { Redirect } from './entry/redirect.tsx';
import { HostStage } from './host/host-stage.tsx';
import type { Joined } from './theatre/performance.ts';
import { SoundingTheatre } from './theatre/sounding-theatre.tsx';

function house(joined: Joined, voice: Voice): ReactNode {
  const { view } = joined;
  const hosts = view.self.role === 'host';
  return (
    <SoundingTheatre
      joined={joined}
      voice={voice}
      tabs={hosts ? [cuesTab(view.cues)] : audienceTabs(view)}
    >
      {hosts ? <HostStage joined={joined} /> : <AudienceStage joined={joined} />}
    </SoundingTheatre>
  );
}

export function App(): ReactNode {
  return (
    <CheckedLink preview={previewShow}>
      {(url, preview) =>
        preview.role === 'actor' ? (
          <Redirect path="/actor" />
        ) : (
          <Admission url={url} preview={preview}>
            {house}
          </Admission>
        )
      }
    </CheckedLink>
  );
}
