import type { Remark } from './remarks.ts';

/** Fewer than this is chatter, such as "Sounds good". */
const MIN_KEYWORDS = 2;
/** Decisions, dates and amounts are what a latecomer needs. */
const WEIGHTY =
  /\d|\b(?:decided?|agreed?|deadline|due|plan|must|need|will|let's|budget|\w+day|tomorrow|thousand|million|percent)\b|'ll\b/i;
const PLEASANTRY = /^(?:hi|hello|hey|good (?:morning|afternoon|evening)|thanks|thank you|sorry)\b/i;

/** The statements that cover most of what was talked about, in the order of speaking. */
export function keyRemarks(remarks: readonly Remark[], count: number): Remark[] {
  const statements = remarks.filter(
    ({ asking, keywords, text }) =>
      !asking && keywords.size >= (PLEASANTRY.test(text) ? 3 * MIN_KEYWORDS : MIN_KEYWORDS),
  );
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
    chosen.add(best.remark);
    // What has been covered is worth nothing more, so the next choice is about something else.
    for (const keyword of best.remark.keywords) uses.delete(keyword);
  }
  return statements.filter((remark) => chosen.has(remark));
}
