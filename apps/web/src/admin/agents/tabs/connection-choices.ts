import { PROVIDERS, type Ability, type ConnectionRecord } from '@tutti/protocol';
import type { Choice } from '../../../design/fields.tsx';

export function ableTo(connections: ConnectionRecord[], ability: Ability): ConnectionRecord[] {
  return connections.filter(({ provider }) => PROVIDERS[provider].abilities.includes(ability));
}

/** A `chosen` one that is not on offer stays in the menu, which would otherwise show another. */
export function connectionChoices(offered: ConnectionRecord[], chosen?: string): Choice<string>[] {
  const choices = offered.map(({ id, name, provider }) => {
    const { label } = PROVIDERS[provider];
    return { value: id, label: name === label ? name : `${name} (${label})` };
  });
  if (chosen === undefined || offered.some(({ id }) => id === chosen)) return choices;
  return [
    { value: chosen, label: chosen === '' ? 'Choose one' : 'A deleted connection' },
    ...choices,
  ];
}
