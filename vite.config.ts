import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: fromRoot('apps/ide'),
  publicDir: fromRoot('public'),
  base: './',
  assetsInclude: ['**/*.elf'],
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: fromRoot('dist/ide'),
    emptyOutDir: true,
    // Monaco is one large chunk, which only the Export view loads.
    chunkSizeWarningLimit: 4000,
    // Libraries carry directives for React's compiler and server, neither of which is used here.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
