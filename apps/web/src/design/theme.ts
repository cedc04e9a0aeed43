import { preference, type Store } from '../browser/store.ts';

export type Theme = 'system' | 'light' | 'dark';

export const theme: Store<Theme> = preference('tutti.theme', ['system', 'light', 'dark']);

/** The colours themselves are in tokens.css. */
export function followTheme(): void {
  const apply = (): void => document.documentElement.setAttribute('data-theme', theme.get());
  apply();
  theme.subscribe(apply);
}
