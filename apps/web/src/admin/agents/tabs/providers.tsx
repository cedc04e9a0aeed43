import {
  LIMITS,
  type ConnectionRecord,
  type LlmChoice,
  type SttChoice,
  type TtsChoice,
} from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Loading } from '../../../design/feedback.tsx';
import { SelectField } from '../../../design/fields.tsx';
import { AddConnection } from '../../connections/connection-dialog.tsx';
import { useConnections } from '../../connections/queries.ts';
import { QueryError } from '../../layout/record-list.tsx';
import { Chain } from './chain.tsx';
import { ableTo, connectionChoices } from './connection-choices.ts';
import { Group, Line, ProblemNote, type TabProps } from './controls.tsx';
import { VoicePreviewButton } from './voice-preview.tsx';

const OFF = 'off';

const VOICE_EXAMPLES: Record<TtsChoice['kind'], string> = {
  piper: 'Such as en_US-john-medium. Empty is the installation’s.',
  kokoro: 'Such as af_heart. Empty is its default.',
  remote: 'The provider’s name or id for it. Empty is its default.',
};

function sttFrom(source: string): SttChoice {
  return source === 'local' ? { kind: source } : { kind: 'remote', connectionId: source };
}

function llmFrom(source: string): LlmChoice {
  return source === 'local'
    ? { kind: source }
    : { kind: 'remote', connectionId: source, model: '' };
}

function ttsFrom(source: string): TtsChoice {
  return source === 'piper' || source === 'kokoro'
    ? { kind: source }
    : { kind: 'remote', connectionId: source };
}

export function ProvidersTab(props: TabProps): ReactNode {
  const { draft, onChange } = props;
  const { timeouts, language } = draft;
  const query = useConnections();
  const connections = query.data;
  if (!connections)
    return query.isPending ? <Loading>Loading connections…</Loading> : <QueryError query={query} />;
  const sample = (draft.greeting?.trim() || `Hello, I am ${draft.name}. How can I help?`)
    .slice(0, LIMITS.previewChars)
    .toWellFormed();
  return (
    <>
      <div className="tab-lead">
        <p className="soft">
          Each stage tries its providers in order. End on a local one, and an outage cannot silence
          the agent.
        </p>
        <AddConnection />
      </div>
      <Chain
        stage="stt"
        lead="Turns speech into text."
        links={draft.stt}
        connections={connections}
        local={[{ value: 'local', label: 'Local model' }]}
        linkTo={sttFrom}
        timeoutMs={timeouts.sttMs}
        onChange={(stt) => onChange({ stt })}
        onTimeout={(sttMs) => onChange({ timeouts: { ...timeouts, sttMs } })}
      />
      <Chain
        stage="llm"
        lead="Writes the reply, and calls tools."
        links={draft.llm}
        connections={connections}
        local={[{ value: 'local', label: 'Local model (GGUF)' }]}
        linkTo={llmFrom}
        timeoutMs={timeouts.llmMs}
        onChange={(llm) => onChange({ llm })}
        onTimeout={(llmMs) => onChange({ timeouts: { ...timeouts, llmMs } })}
      />
      <Chain
        stage="tts"
        lead="Gives the reply a voice."
        links={draft.tts}
        connections={connections}
        local={[
          { value: 'piper', label: 'Piper (local)' },
          { value: 'kokoro', label: 'Kokoro (local)' },
        ]}
        linkTo={ttsFrom}
        timeoutMs={timeouts.ttsMs}
        onChange={(tts) => onChange({ tts })}
        onTimeout={(ttsMs) => onChange({ timeouts: { ...timeouts, ttsMs } })}
      >
        {({ item, index, replace }) => (
          <>
            <Line
              path={`tts.${index}.voice`}
              label="Voice"
              hint={VOICE_EXAMPLES[item.kind]}
              value={item.voice ?? ''}
              onChange={(voice) => replace({ ...item, voice: voice || undefined })}
            />
            <VoicePreviewButton preview={{ tts: item, text: sample, language }} />
          </>
        )}
      </Chain>
      <SpeechToSpeech {...props} able={ableTo(connections, 'realtime')} />
    </>
  );
}

function SpeechToSpeech({
  draft: { realtime },
  onChange,
  able,
}: TabProps & { able: ConnectionRecord[] }): ReactNode {
  return (
    <Group
      title="Speech-to-speech"
      lead="One model hears the question and speaks the reply. Thinking and Speaking take over if it fails."
    >
      <SelectField
        label="Provider"
        value={realtime?.connectionId ?? OFF}
        choices={[
          {
            value: OFF,
            label: 'Off',
            hint:
              able.length > 0 ? undefined : 'It needs a connection to OpenAI, Azure, xAI or Qwen.',
          },
          ...connectionChoices(able, realtime?.connectionId),
        ]}
        onChange={(connectionId) =>
          onChange({ realtime: connectionId === OFF ? null : { connectionId } })
        }
      />
      <ProblemNote path="realtime.connectionId" />
      {realtime && (
        <div className="pair">
          <Line
            path="realtime.model"
            label="Model"
            placeholder="Its default"
            value={realtime.model ?? ''}
            onChange={(model) => onChange({ realtime: { ...realtime, model: model || undefined } })}
          />
          <Line
            path="realtime.voice"
            label="Voice"
            placeholder="Its default"
            value={realtime.voice ?? ''}
            onChange={(voice) => onChange({ realtime: { ...realtime, voice: voice || undefined } })}
          />
        </div>
      )}
    </Group>
  );
}
