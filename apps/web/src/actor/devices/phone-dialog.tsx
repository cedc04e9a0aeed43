import { TriangleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { encode } from 'uqr';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { Callout } from '../../design/feedback.tsx';
import { actorLink, isHeadless, isLoopback } from './links.ts';
import './phone-dialog.css';

/** The quiet zone that the QR standard asks for, in modules. */
const BORDER = 4;

function QrCode({ text }: { text: string }): ReactNode {
  const { size, data } = useMemo(() => encode(text, { border: BORDER }), [text]);
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="phone-code"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of your personal link"
    >
      <path d={path.join('')} />
    </svg>
  );
}

export function PhoneDialog({ url, onClose }: { url: string; onClose: () => void }): ReactNode {
  const headless = isHeadless(url);
  return (
    <Dialog title="Use a phone and a second screen" onClose={onClose}>
      {isLoopback(url) ? (
        <Callout icon={TriangleAlert}>
          A phone cannot reach this address. Ask the admin to run <code>tutti start --lan</code> and
          send you a new link.
        </Callout>
      ) : (
        <>
          <p>Scan this to speak from your phone. It is your personal link, so do not share it.</p>
          <QrCode text={actorLink(url, { headless: false })} />
        </>
      )}
      <p>
        {headless
          ? 'This screen has the controls and no audio. With no phone, you can speak from here.'
          : 'While you speak from the phone, this screen can keep every control, with no audio.'}
      </p>
      <Button onClick={() => location.assign(actorLink(url, { headless: !headless }))}>
        {headless ? 'Use audio on this screen' : 'Use this screen for controls only'}
      </Button>
    </Dialog>
  );
}
