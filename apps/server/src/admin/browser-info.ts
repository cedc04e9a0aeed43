import type { BrowserInfo } from '@tutti/protocol';
import Bowser from 'bowser';
import type { Request } from 'express';

const USER_AGENT_CHARS = 400;

export function userAgentOf(request: Request): string | undefined {
  return request.get('user-agent')?.slice(0, USER_AGENT_CHARS);
}

function phrase(...words: (string | undefined)[]): string | null {
  return words.filter(Boolean).join(' ') || null;
}

export function browserInfoOf(userAgent: string | null | undefined): BrowserInfo {
  if (!userAgent) return { browser: null, os: null, device: null };
  const { browser, os, platform } = Bowser.parse(userAgent);
  // Desktop browsers report a frozen version of the system, which would mislead.
  const osVersion = platform.type === 'desktop' ? undefined : os.version;
  return {
    browser: browser.name ? phrase(browser.name, browser.version?.split('.')[0]) : null,
    os: phrase(os.name, osVersion),
    device: platform.model ?? platform.type ?? null,
  };
}
