import '../browser/zod-without-eval.ts';
import '../design/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { Router } from 'wouter';
import { mount } from '../browser/mount.tsx';
import { App } from './app.tsx';
import { createQueryClient } from './session/query-client.ts';

mount(
  <QueryClientProvider client={createQueryClient()}>
    <Router base="/admin">
      <App />
    </Router>
  </QueryClientProvider>,
);
