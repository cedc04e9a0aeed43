import { LIMITS, type CastPerson, type InviteRole, type ShowRecord } from '@tutti/protocol';
import { useState, type ReactNode } from 'react';
import { SelectField, TextField, type Choice } from '../../../design/fields.tsx';
import { request } from '../../api.ts';
import { FormDialog } from '../../layout/form.tsx';
import { SHOWS_PATH } from '../phases.tsx';

const NONE = '';

const CAST_ROLES: Choice<InviteRole>[] = [
  { value: 'actor', label: 'Actor', hint: 'Plays one scene.' },
  { value: 'host', label: 'Host', hint: 'Is heard by every group in the intro and the finale.' },
];

function groupChoices({ groups, groupSize }: ShowRecord): Choice<string>[] {
  return groups.map(({ id, name, members }) => ({
    value: id,
    label: name,
    hint: `${members.length} of ${groupSize} places are taken.`,
  }));
}

function sceneChoices({ scenes }: ShowRecord, personId?: string): Choice<string>[] {
  const uncast = scenes.filter(({ actorId }) => actorId === null || actorId === personId);
  return [
    ...uncast.map(({ id, name, character }) => ({
      value: id,
      label: name,
      hint: `As ${character.name}.`,
    })),
    { value: NONE, label: 'No scene' },
  ];
}

interface AddPersonDialogProps {
  show: ShowRecord;
  kind: 'cast' | 'attendee';
  onClose: () => void;
}

export function AddPersonDialog({ show, kind, onClose }: AddPersonDialogProps): ReactNode {
  const scenes = sceneChoices(show);
  const [name, setName] = useState('');
  const [email, setEmail] = useState('');
  const [role, setRole] = useState<InviteRole>(kind === 'cast' ? 'actor' : 'attendee');
  const [groupId, setGroupId] = useState(NONE);
  const [sceneId, setSceneId] = useState(scenes[0]?.value ?? NONE);
  const person = {
    name,
    role,
    email: email.trim() || undefined,
    groupId: groupId || undefined,
    sceneId: (role === 'actor' && sceneId) || undefined,
  };
  return (
    <FormDialog
      title={kind === 'cast' ? 'Add an actor or a host' : 'Add an attendee'}
      submitLabel="Add"
      onSubmit={() => request('POST', `${SHOWS_PATH}/${show.id}/people`, person)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        value={name}
        required
        maxLength={LIMITS.nameChars}
        onChange={({ target }) => setName(target.value)}
      />
      <TextField
        label="Email (optional)"
        type="email"
        value={email}
        maxLength={LIMITS.emailChars}
        onChange={({ target }) => setEmail(target.value)}
      />
      <div className="pair">
        {kind === 'cast' ? (
          <SelectField label="Role" value={role} choices={CAST_ROLES} onChange={setRole} />
        ) : (
          <SelectField
            label="Group"
            value={groupId}
            choices={[{ value: NONE, label: 'The first with room' }, ...groupChoices(show)]}
            onChange={setGroupId}
          />
        )}
        {role === 'actor' && (
          <SelectField label="Scene" value={sceneId} choices={scenes} onChange={setSceneId} />
        )}
      </div>
    </FormDialog>
  );
}

interface PlaceDialogProps {
  show: ShowRecord;
  person: CastPerson;
  onClose: () => void;
}

/** Moves an attendee to another group, or casts an actor in another scene. */
export function PlaceDialog({ show, person, onClose }: PlaceDialogProps): ReactNode {
  const isActor = person.role === 'actor';
  const choices = isActor
    ? sceneChoices(show, person.id)
    : groupChoices(show).filter(({ value }) => value !== person.groupId);
  const [placeId, setPlaceId] = useState(person.sceneId ?? choices[0]?.value ?? NONE);
  const move = isActor ? { sceneId: placeId || null } : { groupId: placeId };
  const verb = isActor ? 'Cast' : 'Move';
  return (
    <FormDialog
      title={`${verb} ${person.name}`}
      submitLabel={verb}
      onSubmit={() => request('PATCH', `${SHOWS_PATH}/${show.id}/people/${person.id}`, move)}
      onClose={onClose}
    >
      <SelectField
        label={isActor ? 'Scene' : 'Group'}
        value={placeId}
        choices={choices}
        onChange={setPlaceId}
      />
    </FormDialog>
  );
}
