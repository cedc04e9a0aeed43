import { LIMITS } from '@tutti/protocol';
import { useId, type ReactNode } from 'react';
import {
  Amount,
  Group,
  Line,
  Lines,
  Optional,
  Suggestions,
  Text,
  type TabProps,
} from './controls.tsx';

const TIME_ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
const languageNames = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

function languageHint(code: string | null): string {
  if (code === null) return 'A code such as en or de. Empty is the installation’s.';
  return (/^[a-z]{2,3}$/.test(code) && languageNames.of(code)) || 'A code such as en or de.';
}

export function BehaviourTab({ draft, onChange }: TabProps): ReactNode {
  const zones = useId();
  const { nudge, maxDurationSeconds } = draft;
  const placeholders = draft.memory?.keys.map(({ key }) => `{${key}}`).join(', ');
  return (
    <>
      <Group title="Who it is">
        <Line
          path="name"
          label="Name"
          value={draft.name}
          maxLength={LIMITS.nameChars}
          onChange={(name) => onChange({ name })}
        />
        <Text
          path="instructions"
          label="Instructions"
          hint={`Its role, its manner, and what it must not do. Facts belong in Knowledge. ${draft.instructions.length.toLocaleString()} of ${LIMITS.instructionChars.toLocaleString()} characters.`}
          className="instructions"
          value={draft.instructions}
          onChange={(instructions) => onChange({ instructions })}
        />
        <div className="pair">
          <Line
            path="language"
            label="Language"
            hint={languageHint(draft.language)}
            value={draft.language ?? ''}
            maxLength={3}
            onChange={(code) => onChange({ language: code.toLowerCase() || null })}
          />
          <Line
            path="timeZone"
            label="Time zone"
            hint="For today’s date, and its hours."
            list={zones}
            value={draft.timeZone}
            onChange={(timeZone) => onChange({ timeZone })}
          />
          <Suggestions id={zones} values={TIME_ZONES} />
        </div>
        <Lines
          path="vocabulary"
          label="Vocabulary"
          hint="Names and terms for transcription to spell as given, one a line."
          value={draft.vocabulary}
          onChange={(vocabulary) => onChange({ vocabulary })}
        />
      </Group>
      <Group title="During a call">
        <Line
          path="greeting"
          label="Greeting"
          hint="Said as the call begins. With none, the agent waits to be spoken to."
          value={draft.greeting ?? ''}
          maxLength={LIMITS.descriptionChars}
          onChange={(text) => onChange({ greeting: text || null })}
        />
        <Line
          path="returningGreeting"
          label="Returning greeting"
          hint={
            placeholders
              ? `For a lone caller who is remembered. It can hold ${placeholders}.`
              : 'For a lone caller who is remembered. It needs Memory.'
          }
          value={draft.returningGreeting ?? ''}
          maxLength={LIMITS.descriptionChars}
          onChange={(text) => onChange({ returningGreeting: text || null })}
        />
        <Optional
          value={nudge}
          initial={{ afterSeconds: 20, text: 'Are you still there?' }}
          onChange={(value) => onChange({ nudge: value })}
        >
          Nudge after a silence
        </Optional>
        {nudge && (
          <div className="pair dependent">
            <Amount
              path="nudge.afterSeconds"
              label="Seconds of silence"
              value={nudge.afterSeconds}
              onChange={(afterSeconds) => onChange({ nudge: { ...nudge, afterSeconds } })}
            />
            <Line
              path="nudge.text"
              label="Nudge"
              value={nudge.text}
              maxLength={LIMITS.descriptionChars}
              onChange={(text) => onChange({ nudge: { ...nudge, text } })}
            />
          </div>
        )}
        <Optional
          value={maxDurationSeconds}
          initial={1800}
          onChange={(value) => onChange({ maxDurationSeconds: value })}
        >
          Limit how long a call lasts
        </Optional>
        {maxDurationSeconds !== null && (
          <div className="pair dependent">
            <Amount
              path="maxDurationSeconds"
              label="Maximum duration (seconds)"
              value={maxDurationSeconds}
              onChange={(seconds) => onChange({ maxDurationSeconds: seconds })}
            />
          </div>
        )}
      </Group>
    </>
  );
}
