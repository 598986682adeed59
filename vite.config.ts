import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { ISOLATION_HEADERS } from './src/support/isolation-headers.ts';

const port = process.env.RINGSIDE_PORT ? Number(process.env.RINGSIDE_PORT) : undefined;
const serving = { port, strictPort: port !== undefined, headers: ISOLATION_HEADERS };

export default defineConfig({
  base: './',
  appType: 'mpa',
  plugins: [react()],
  server: serving,
  preview: serving,
  worker: { format: 'es' },
  // Yosys finds its WebAssembly beside its own script, so that must not be moved.
  optimizeDeps: { exclude: ['@yowasp/yosys'], entries: ['index.html', 'workers/engine.ts'] },
  build: { outDir: 'dist/site', target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 5000 },
});
