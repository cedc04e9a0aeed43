import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: {
    // The server's content security policy refuses data: URLs.
    assetsInlineLimit: 0,
    rolldownOptions: { input: ['index.html', 'show.html', 'actor.html', 'admin.html'] },
  },
});
