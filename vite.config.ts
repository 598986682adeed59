import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { thirdPartyNotices } from './scripts/notices-plugin.ts';
import { offline } from './scripts/offline-plugin.ts';
import { ISOLATION_HEADERS } from './src/support/isolation-headers.ts';

const port = process.env.RINGSIDE_PORT ? Number(process.env.RINGSIDE_PORT) : undefined;
const serving = { port, strictPort: port !== undefined, headers: ISOLATION_HEADERS };
const notices = thirdPartyNotices();

export default defineConfig({
  base: './',
  appType: 'mpa',
  plugins: [react(), notices.write, offline()],
  server: serving,
  preview: serving,
  worker: { format: 'es', plugins: () => [notices.gather()] },
  // Yosys finds its WebAssembly beside its own script, so that must not be moved.
  optimizeDeps: { exclude: ['@yowasp/yosys'], entries: ['index.html', 'workers/engine.ts'] },
  build: { outDir: 'dist/site', target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 5000 },
});
