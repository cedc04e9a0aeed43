import { useEffect, useRef, useState, type RefObject } from 'react';

/** Scrolling that stops this near the end counts as being at the end. */
const SLACK_PX = 24;

interface StickToBottom {
  viewport: RefObject<HTMLDivElement | null>;
  content: RefObject<HTMLDivElement | null>;
  stuck: boolean;
  jumpToBottom: () => void;
  /** Keeps what is being read where it is, while `prepend` adds content above it. */
  keepPlace: (prepend: () => Promise<void>) => Promise<void>;
}

/** Follows growing content, until the reader scrolls up. */
export function useStickToBottom(): StickToBottom {
  const viewport = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const [stuck, setStuck] = useState(true);

  function jumpToBottom(): void {
    viewport.current?.scrollTo({ top: viewport.current.scrollHeight });
  }

  // Browsers anchor the scroll position by themselves, but not at the very top.
  async function keepPlace(prepend: () => Promise<void>): Promise<void> {
    const anchor = content.current?.querySelector(':scope > div');
    const topPx = anchor?.getBoundingClientRect().top ?? 0;
    await prepend();
    await new Promise(requestAnimationFrame);
    if (anchor?.isConnected)
      viewport.current?.scrollBy({ top: anchor.getBoundingClientRect().top - topPx });
  }

  useEffect(() => {
    const element = viewport.current;
    if (!element || !content.current) return undefined;
    let following = true;
    let lastTop = element.scrollTop;
    const onScroll = (): void => {
      // A hidden tab has no height, and its position says nothing about the reader.
      if (element.clientHeight === 0) return;
      // Content can grow between our own scroll and its event, so only a move upwards lets go.
      if (element.scrollHeight - element.scrollTop - element.clientHeight < SLACK_PX)
        following = true;
      else if (element.scrollTop < lastTop) following = false;
      lastTop = element.scrollTop;
      setStuck(following);
    };
    const observer = new ResizeObserver(() => {
      if (following) element.scrollTo({ top: element.scrollHeight });
    });
    observer.observe(element);
    observer.observe(content.current);
    element.addEventListener('scroll', onScroll);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, []);

  return { viewport, content, stuck, jumpToBottom, keepPlace };
}
