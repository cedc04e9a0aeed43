import { useEffect, useRef, type ReactNode } from 'react';
import './proscenium.css';

interface ProsceniumProps {
  curtain: 'open' | 'closed';
  /** A few words above the title. */
  eyebrow: ReactNode;
  title: string;
  /** Brightens the spotlight. */
  speaking?: boolean;
  children: ReactNode;
}

/** The stage itself: whatever the person should be watching now, between two curtains. */
export function Proscenium({
  curtain,
  eyebrow,
  title,
  speaking = false,
  children,
}: ProsceniumProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that had the focus may have gone with the last scene.
  useEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, []);
  return (
    <div className="proscenium" data-curtain={curtain} data-speaking={speaking}>
      <p className="proscenium-eyebrow">{eyebrow}</p>
      <h2 ref={heading} tabIndex={-1} dir="auto">
        {title}
      </h2>
      {children}
    </div>
  );
}
