/** A JWT, even one that was cut short, and the fragment of a link, which is where tokens travel. */
const TOKEN = /eyJ[\w-]{8,}(?:\.[\w-]*)*|(?<=#|%23|Bearer )[\w.-]{20,}/g;
const MASK = '[token]';

/** Errors quote the page's address, and whoever read that could join as the person. */
export function scrub(text: string, ownToken: string): string {
  return text.replaceAll(ownToken, MASK).replaceAll(TOKEN, MASK);
}
