/** What the server says of a person. */
export interface ServerMute {
  muted: boolean;
  mutedByHost?: boolean;
}

/**
 * A person's mute can be changed here, by a host, and from their other screen. The server's word
 * stands, except while a choice made here is on its way to it.
 */
export interface Mute {
  readonly muted: boolean;
  readonly server: ServerMute | undefined;
  /** The choice that the server has not answered, and what it had said before that choice. */
  readonly choice: { readonly before: ServerMute | undefined } | undefined;
}

export function initialMute(muted: boolean): Mute {
  return { muted, server: undefined, choice: undefined };
}

export function choose({ server }: Mute, muted: boolean): Mute {
  return { muted, server, choice: { before: server } };
}

export function isNewHostMute(mute: Mute, server: ServerMute): boolean {
  return server.muted && server.mutedByHost === true && mute.server?.mutedByHost !== true;
}

export function observe(mute: Mute, server: ServerMute): Mute {
  // An unmute that was chosen without knowing of a host's mute must not be sent on after it.
  if (mute.choice && !isNewHostMute(mute, server)) return { ...mute, server };
  return { muted: server.muted, server, choice: undefined };
}

/** The server has applied the choice. Anything that it has said since may be later still. */
export function confirm({ muted, server, choice }: Mute): Mute {
  const spokeSince = server && server !== choice?.before;
  return { muted: spokeSince ? server.muted : muted, server, choice: undefined };
}

/** A refusal can close the microphone again, and never opens it. */
export function refuse({ muted, server }: Mute): Mute {
  return { muted: muted || (server?.muted ?? false), server, choice: undefined };
}
