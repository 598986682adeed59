import { defineConfig } from 'vite';

/** The command line, its worker and the library, with all but Yosys bundled in. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['@yowasp/yosys'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { ringside: 'src/cli/main.ts', worker: 'workers/engine-node.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
