export * from './chat-server.ts';
export * from './loopback-server.ts';
export * from './models.ts';
