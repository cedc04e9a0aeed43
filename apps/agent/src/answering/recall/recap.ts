import type { Remark } from './remarks.ts';

/** Fewer than this is chatter, such as "Sounds good". */
const MIN_KEYWORDS = 3;
/** Decisions, dates and amounts are what a latecomer needs. */
const WEIGHTY =
  /\d|\b(?:decided?|agreed?|deadline|due|plan|must|need|will|let's|budget|\w+day|tomorrow|thousand|million|percent)\b|'ll\b/i;
/** The stems of the days and numbers that people correct. */
const DETAIL = /^(?:\d.*|(?:mon|tues|wednes|thurs|fri|satur|sun)dai|tomorrow)$/;
const PLEASANTRY = /^(?:hi|hello|hey|good (?:morning|afternoon|evening)|thanks|thank you)\b/i;

/** The statements that cover most of what was talked about, in the order of speaking. */
export function keyRemarks(remarks: readonly Remark[], count: number): Remark[] {
  const statements = remarks.filter(isSubstantial);
  const uses = new Map<string, number>();
  for (const keyword of remarks.flatMap(({ keywords }) => [...keywords])) {
    uses.set(keyword, (uses.get(keyword) ?? 0) + 1);
  }
  function worth({ keywords, text }: Remark): number {
    let sum = 0;
    for (const keyword of keywords) sum += Math.log1p(uses.get(keyword) ?? 0);
    return (sum / Math.sqrt(keywords.size)) * (WEIGHTY.test(text) ? 2 : 1);
  }

  const chosen = new Set<Remark>();
  while (chosen.size < count) {
    let best: { remark: Remark; worth: number } | undefined;
    for (const remark of statements) {
      const candidate = { remark, worth: worth(remark) };
      if (candidate.worth > 0 && candidate.worth >= (best?.worth ?? 0)) best = candidate;
    }
    if (!best) break;
    const latest = latestVersion(best.remark, statements);
    chosen.add(latest);
    // What has been covered is worth nothing more, so the next choice is about something else.
    for (const keyword of best.remark.keywords.union(latest.keywords)) uses.delete(keyword);
  }
  return statements.filter((remark) => chosen.has(remark));
}

function isSubstantial({ asking, keywords, text }: Remark): boolean {
  if (asking) return false;
  if (WEIGHTY.test(text)) return keywords.size > 1;
  return keywords.size >= (PLEASANTRY.test(text) ? 2 * MIN_KEYWORDS : MIN_KEYWORDS);
}

/** "The launch is on Thursday" gives way to a later "No, the launch is on Friday". */
function latestVersion(remark: Remark, statements: readonly Remark[]): Remark {
  const hasDetail = ({ keywords }: Remark): boolean =>
    keywords.values().some((stem) => DETAIL.test(stem));
  const subject = new Set(remark.keywords.values().filter((stem) => !DETAIL.test(stem)));
  if (subject.size === 0 || !hasDetail(remark)) return remark;
  return (
    statements.findLast((other) => subject.isSubsetOf(other.keywords) && hasDetail(other)) ?? remark
  );
}
