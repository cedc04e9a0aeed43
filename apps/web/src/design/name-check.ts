import { displayName } from '@tutti/protocol';

/** Why the server would refuse a name, as a sentence to show under its field. */
export function nameProblem(name: string): string | undefined {
  if (!name.trim()) return 'Enter a name.';
  const issue = displayName.safeParse(name).error?.issues[0];
  return issue && `The name ${issue.message}.`;
}
