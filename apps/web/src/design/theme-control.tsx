import type { ReactNode } from 'react';
import { useStore } from '../browser/store.ts';
import { SelectField, type Choice } from './fields.tsx';
import { theme, type Theme } from './theme.ts';

const CHOICES: Choice<Theme>[] = [
  { value: 'system', label: 'Same as the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
];

export function ThemeControl(): ReactNode {
  return (
    <SelectField label="Theme" value={useStore(theme)} choices={CHOICES} onChange={theme.set} />
  );
}
