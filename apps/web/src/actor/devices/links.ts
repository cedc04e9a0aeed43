export function isHeadless(url: string): boolean {
  return new URL(url).searchParams.get('headless') === 'true';
}

/** The same personal link, with audio or without. */
export function actorLink(url: string, { headless }: { headless: boolean }): string {
  const link = new URL(url);
  link.search = headless ? 'headless=true' : '';
  return link.href;
}

/** A phone that opened such a link would be asking itself for the page. */
export function isLoopback(url: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}
