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
  // Monaco is one large chunk, which only the Export view loads.
  build: { outDir: fromRoot('dist/ide'), emptyOutDir: true, chunkSizeWarningLimit: 4000 },
});
