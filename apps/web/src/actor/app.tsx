import { previewShow } from '@tutti/client/show';
import type { ReactNode } from 'react';
import { CheckedLink } from '../attendee/entry/checked-link.tsx';
import { Redirect } from '../show/entry/redirect.tsx';
import { isHeadless } from './devices/links.ts';
import { Headless } from './headless.tsx';
import { WithAudio } from './with-audio.tsx';

export function App(): ReactNode {
  return (
    <CheckedLink preview={previewShow}>
      {(url, preview) => {
        if (preview.role !== 'actor') return <Redirect path="/show" />;
        const Page = isHeadless(url) ? Headless : WithAudio;
        return <Page url={url} preview={preview} />;
      }}
    </CheckedLink>
  );
}
