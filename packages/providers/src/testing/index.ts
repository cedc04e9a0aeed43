export * from './chat-server.ts';
export * from './hub.ts';
export * from './loopback-server.ts';
export * from './models.ts';
export * from './sounds.ts';
export * from './speech-server.ts';
