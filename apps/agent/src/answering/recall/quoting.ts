import type { Person } from '@tutti/conversation';
import type { Remark } from './remarks.ts';
import type { Mention } from './search.ts';

/** Remarks as attributed quotations, with one attribution for each run of the same speaker. */
export function quoteRemarks(remarks: readonly Remark[], asker: Person): string {
  const runs: { who: Person; texts: string[] }[] = [];
  for (const { who, text } of remarks) {
    if (runs.at(-1)?.who.id !== who.id) runs.push({ who, texts: [] });
    runs.at(-1)?.texts.push(/[.?!…]$/.test(text) ? text : `${text}.`);
  }
  return runs
    .map(({ who, texts }) => `${who.id === asker.id ? 'You' : who.name} said: "${texts.join(' ')}"`)
    .join(' ');
}

export function quoteMention({ remark, prompt }: Mention, asker: Person): string {
  return quoteRemarks(prompt ? [prompt, remark] : [remark], asker);
}
