import type { BrowserInfo } from '@tutti/protocol';
import { Monitor, Smartphone, Tablet } from 'lucide-react';
import type { ReactNode } from 'react';

export function describeBrowser({ browser, os, device }: BrowserInfo): string {
  return `${browser ?? 'Unknown browser'}${os ? ` on ${os}` : ''}${device ? ` (${device})` : ''}`;
}

export function DeviceIcon({ device }: Pick<BrowserInfo, 'device'>): ReactNode {
  if (/mobile|phone/i.test(device ?? '')) return <Smartphone aria-hidden />;
  return /tablet|ipad/i.test(device ?? '') ? <Tablet aria-hidden /> : <Monitor aria-hidden />;
}
