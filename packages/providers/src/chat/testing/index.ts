export * from './chat-vendor.ts';
