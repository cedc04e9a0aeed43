import { Megaphone } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import * as z from 'zod';
import { Button } from '../../design/button.tsx';
import { toast } from '../../design/toast.tsx';
import { request } from '../api.ts';
import { MessageDialog } from '../layout/message-dialog.tsx';
import { count } from '../layout/wording.ts';

const receipt = z.object({ calls: z.number() });

/** To one call, or without a `callId`, to all. */
export function Announce({ callId }: { callId?: string }): ReactNode {
  const [writing, setWriting] = useState(false);
  const title = callId ? 'Announce' : 'Announce to all';

  async function send(text: string): Promise<void> {
    const { calls } = receipt.parse(await request('POST', '/v1/announcements', { text, callId }));
    toast(`Announced to ${count(calls, 'call')}.`);
  }

  return (
    <>
      <Button size="small" icon={Megaphone} onClick={() => setWriting(true)}>
        {title}
      </Button>
      {writing && (
        <MessageDialog
          title={title}
          noun="Announcement"
          hint={`It appears on the screen of everyone in ${callId ? 'this' : 'every'} call.`}
          onSend={send}
          onClose={() => setWriting(false)}
        />
      )}
    </>
  );
}
