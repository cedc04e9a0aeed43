import { Smartphone } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from '../../design/button.tsx';
import { Deferred } from '../../design/error-page.tsx';

const PhoneDialog = lazy(async () => ({
  default: (await import('./phone-dialog.tsx')).PhoneDialog,
}));

interface PhoneButtonProps extends Pick<ButtonProps, 'size' | 'tone' | 'iconOnly'> {
  url: string;
}

export function PhoneButton({ url, ...look }: PhoneButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Smartphone} onClick={() => setOpen(true)} {...look}>
        Use a phone
      </Button>
      <Deferred>{open && <PhoneDialog url={url} onClose={() => setOpen(false)} />}</Deferred>
    </>
  );
}
