import '../browser/zod-without-eval.ts';
import '../design/base.css';
import { previewInvite } from '@tutti/client';
import { mount } from '../browser/mount.tsx';
import { CheckedLink } from './entry/checked-link.tsx';
import { Visit } from './entry/visit.tsx';

mount(
  <CheckedLink preview={previewInvite}>
    {(url, preview) => <Visit url={url} preview={preview} />}
  </CheckedLink>,
);
