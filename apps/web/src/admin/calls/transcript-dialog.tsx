import { useQuery, useQueryClient } from '@tanstack/react-query';
import { transcript, type CallRecord } from '@tutti/protocol';
import { RefreshCw, ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { Empty, ErrorCallout, Loading } from '../../design/feedback.tsx';
import { formatDuration } from '../../design/time.ts';
import { Utterance } from '../../design/utterance.tsx';
import { recordQuery } from '../api.ts';
import { refreshRecords } from '../session/query-client.ts';
import { AgentWork } from './agent-work.tsx';
import { CALLS_PATH, CallStatus, callTimes } from './call-status.tsx';
import './transcript-dialog.css';

interface TranscriptDialogProps {
  call: CallRecord;
  roomName: string;
  onClose: () => void;
}

export function TranscriptDialog({ call, roomName, onClose }: TranscriptDialogProps): ReactNode {
  const client = useQueryClient();
  const { data, error, isPending, isFetching } = useQuery(
    recordQuery(`${CALLS_PATH}/${call.id}/transcript`, transcript),
  );
  return (
    <Dialog title={<bdi>{roomName}</bdi>} wide onClose={onClose}>
      <p className="soft">
        <CallStatus call={call} /> {callTimes(call)}
      </p>
      {call.speakers && call.speakers.length > 0 && (
        <ul className="talk-times" aria-label="Time spent talking">
          {call.speakers.map(({ participantId, speaker, talkMs, words }) => (
            <li key={participantId}>
              <strong className="truncate">
                <bdi>{speaker}</bdi>
              </strong>
              <span className="soft">
                {formatDuration(talkMs)} · {words === 1 ? '1 word' : `${words} words`}
              </span>
            </li>
          ))}
        </ul>
      )}
      <AgentWork callId={call.id} />
      <ErrorCallout error={error} />
      {isPending && <Loading>Loading the transcript…</Loading>}
      {data?.segments.length === 0 && (
        <Empty icon={ScrollText} title="Nothing was transcribed">
          Speech is transcribed only while an agent is in the call.
        </Empty>
      )}
      {data?.segments.map(({ id, speaker, text, startMs, role, kind }) => (
        <Utterance
          key={id}
          speaker={speaker}
          text={text}
          time={formatDuration(startMs)}
          isAgent={role === 'agent'}
          typed={kind === 'chat'}
        />
      ))}
      {call.finalizedAt === null && (
        <Button
          size="small"
          icon={RefreshCw}
          busy={isFetching}
          onClick={() => refreshRecords(client)}
        >
          Load the latest
        </Button>
      )}
    </Dialog>
  );
}
