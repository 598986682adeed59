import { defineConfig } from 'vite';
import { commandLine } from './scripts/command-line-plugin.ts';

/** The library, its worker and the command line, with all but Yosys bundled in. */
export default defineConfig({
  publicDir: false,
  plugins: [commandLine()],
  ssr: { noExternal: true, external: ['@yowasp/yosys'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'third-party-notices.md' },
    rolldownOptions: {
      input: {
        worker: 'workers/engine-node.ts',
        index: 'src/index.ts',
        node: 'src/node.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
