type Rule = [pattern: RegExp, replacement: string];

function apply(text: string, rules: readonly Rule[]): string {
  return rules.reduce(
    (result, [pattern, replacement]) => result.replaceAll(pattern, replacement),
    text,
  );
}

const MARKUP: Rule[] = [
  [/!?\[([^\]]*)\]\([^)]*\)/g, '$1'],
  [/\]\([^)\s]*\)|\[(?=[^\]]*$)/g, ''],
  [/^(?:#{1,6}|[-*+•>]|\d{1,2}[.)])\s+/g, ''],
  [/```\w*|`|~~|\*+(?=\S)|(?<=\S)\*+|(?<![\p{L}\p{N}])_+|_+(?![\p{L}\p{N}])|\|/gu, ''],
  [
    /[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}]|\u200D|\uFE0F|\p{Cc}/gu,
    '',
  ],
  [/\s+(?=[\s,.!?]|$)|^\s+/g, ''],
];

/** A clause as a caption shows it: no markdown and no emoji. */
export function readable(clause: string): string {
  return apply(clause, MARKUP);
}

const CURRENCIES: Record<string, [unit: string, units: string, cent: string, cents: string]> = {
  $: ['dollar', 'dollars', 'cent', 'cents'],
  '€': ['euro', 'euros', 'cent', 'cents'],
  '£': ['pound', 'pounds', 'penny', 'pence'],
};

function money(
  amount: string,
  sign: string,
  whole: string,
  fraction?: string,
  scale?: string,
): string {
  const [unit, units, cent, cents] = CURRENCIES[sign] ?? [];
  if (!unit) return amount;
  if (scale || (fraction && fraction.length !== 2))
    return `${whole}${fraction ? `.${fraction}` : ''}${scale ?? ''} ${units}`;
  const small = Number(fraction ?? 0);
  const parts = [
    `${whole} ${whole === '1' ? unit : units}`,
    `${small} ${small === 1 ? cent : cents}`,
  ];
  return parts.slice(whole === '0' && small > 0 ? 1 : 0, small > 0 ? 2 : 1).join(' and ');
}

const ENGLISH: Rule[] = [
  [/\bhttps?:\/\/(?:www\.)?([\w.-]*\w)(?:\S*[\w/])?/g, '$1'],
  [/\be\.g\.,?/gi, 'for example,'],
  [/\bi\.e\.,?/gi, 'that is,'],
  [/\betc\.(?=.)/g, 'et cetera'],
  [/\betc\.$/g, 'et cetera.'],
  [/\bvs\.?(?=\s)/g, 'versus'],
  [/\bapprox\./g, 'approximately'],
  [/\bDr\.(?=\s)/g, 'Doctor'],
  [/\bMr\.(?=\s)/g, 'Mister'],
  [/\bMrs\.(?=\s)/g, 'Missus'],
  [/\bMs\.(?=\s)/g, 'Miz'],
  [/\bProf\.(?=\s)/g, 'Professor'],
  [/\b([ap])\.m\./gi, '$1-m'],
  [/(?<=\d),(?=\d{3}\b)/g, ''],
  [/\b(\d{1,2}):00\b/g, '$1'],
  [/\b(\d{1,2}):0(\d)\b/g, '$1 oh $2'],
  [/\b(\d{1,2}):(\d\d)\b/g, '$1 $2'],
  [/(?<=\d)\.(?=\d)/g, ' point '],
  [/(?<=\p{L}{2})\.(?=\p{Ll}{2})/gu, ' dot '],
  [/(?<=\d)\s?%/g, ' percent'],
  [/(?<=\d)–(?=\d)/g, ' to '],
  [/\s&\s/g, ' and '],
  [/(?<=\w)@(?=\w)/g, ' at '],
  [/_/g, ' '],
];

/** A readable clause as a person would say it. Plain numbers are left to the voice. */
export function speakable(clause: string, language: string): string {
  if (language !== 'en') return clause;
  const pattern = /([$€£])(\d+(?:,\d{3})*)(?:\.(\d+))?( (?:thousand|million|billion|trillion))?/g;
  return apply(clause.replaceAll(pattern, money), ENGLISH);
}
