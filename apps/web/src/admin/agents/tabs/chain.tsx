import { LIMITS, type ConnectionRecord } from '@tutti/protocol';
import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { SelectField, type Choice } from '../../../design/fields.tsx';
import { ABILITY_LABELS } from '../../connections/abilities.ts';
import { ableTo, connectionChoices } from './connection-choices.ts';
import {
  Amount,
  Entries,
  Group,
  Line,
  ProblemNote,
  RemoveButton,
  type Entry,
} from './controls.tsx';

interface Remote {
  kind: 'remote';
  connectionId: string;
  model?: string;
}

interface ChainProps<Link> {
  stage: 'stt' | 'llm' | 'tts';
  lead: string;
  links: Link[];
  connections: ConnectionRecord[];
  /** The providers that need no connection. */
  local: [Choice<string>, ...Choice<string>[]];
  /** Makes the link for one of `local`, or for a connection's id. */
  linkTo: (source: string) => Link;
  timeoutMs: number;
  onChange: (links: Link[]) => void;
  onTimeout: (timeoutMs: number) => void;
  /** A link's own settings, beside its model. */
  children?: (entry: Entry<Link>) => ReactNode;
}

function sourceOf(link: Remote | { kind: 'local' | 'piper' | 'kokoro' }): string {
  return link.kind === 'remote' ? link.connectionId : link.kind;
}

/** One stage's providers, in the order in which they are tried. */
export function Chain<Link extends Remote | { kind: 'local' | 'piper' | 'kokoro' }>(
  props: ChainProps<Link>,
): ReactNode {
  const { stage, links, local, linkTo, onChange } = props;
  const able = ableTo(props.connections, stage);
  const unused = [...connectionChoices(able), ...local].find(
    ({ value }) => !links.some((link) => sourceOf(link) === value),
  );
  return (
    <Group
      title={ABILITY_LABELS[stage]}
      lead={
        links.length > 0
          ? props.lead
          : `${props.lead} With none chosen, it is the installation’s own.`
      }
    >
      <Entries
        items={links}
        most={LIMITS.providersPerStage}
        addLabel={links.length > 0 ? 'Add a fallback' : 'Choose a provider'}
        create={() => linkTo((unused ?? local[0]).value)}
        onChange={onChange}
      >
        {(entry) => {
          const { item: link, index, replace, remove } = entry;
          const place = index === 0 ? 'First choice' : `Fallback ${index}`;
          const path = `${stage}.${index}`;
          const blank = stage === 'llm' ? '' : undefined;
          return (
            <fieldset className="entry">
              <legend>{place}</legend>
              <div className="entry-actions">
                {index > 0 && (
                  <Button
                    tone="quiet"
                    size="small"
                    icon={ArrowUp}
                    iconOnly="always"
                    onClick={({ currentTarget }) => {
                      onChange(links.toSpliced(index, 1).toSpliced(index - 1, 0, link));
                      currentTarget
                        .closest('li')
                        ?.previousElementSibling?.querySelector('select')
                        ?.focus();
                    }}
                  >
                    {`Move ${place.toLowerCase()} up`}
                  </Button>
                )}
                <RemoveButton label={`Remove ${place.toLowerCase()}`} onClick={remove} />
              </div>
              <div className="pair">
                <SelectField
                  label="Provider"
                  value={sourceOf(link)}
                  choices={[
                    ...connectionChoices(able, link.kind === 'remote' ? sourceOf(link) : undefined),
                    ...local,
                  ]}
                  onChange={(source) => replace(linkTo(source))}
                />
                {link.kind === 'remote' && (
                  <Line
                    path={`${path}.model`}
                    label="Model"
                    placeholder={blank ?? 'Its default'}
                    value={link.model ?? ''}
                    onChange={(model) => replace({ ...link, model: model || blank })}
                  />
                )}
              </div>
              <ProblemNote path={`${path}.connectionId`} />
              {props.children?.(entry)}
            </fieldset>
          );
        }}
      </Entries>
      <ProblemNote path={stage} />
      <div className="short-field">
        <Amount
          path={`timeouts.${stage}Ms`}
          label="Timeout (ms)"
          hint="How long a remote provider has to begin, before the next is tried."
          step={100}
          value={props.timeoutMs}
          onChange={props.onTimeout}
        />
      </div>
    </Group>
  );
}
