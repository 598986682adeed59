import { defineConfig } from 'vite';

/** The command line, its worker and the library, with all but Yosys bundled in. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['@yowasp/yosys'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'third-party-notices.md' },
    rolldownOptions: {
      input: {
        ringside: 'src/cli/main.ts',
        worker: 'workers/engine-node.ts',
        index: 'src/index.ts',
        node: 'src/node.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
