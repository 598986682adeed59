/** Yosys in WebAssembly, fetched on first use. It sees only the files that it is handed. */
import type { LoadHost, YosysJob, YosysRun } from '../sources.ts';

type Yosys = typeof import('@yowasp/yosys');

/** Of the version in package.json. A server that compresses does not tell the size that arrives. */
const DOWNLOAD_BYTES = 30_865_000;

let onProgress: LoadHost['onProgress'];
let fetched = 0;
let loading: Promise<Yosys> | undefined;

async function loadYosys(host: LoadHost): Promise<Yosys> {
  onProgress = host.onProgress;
  loading ??= importYosys();
  try {
    return await loading;
  } catch (error) {
    loading = undefined;
    throw error;
  } finally {
    onProgress = undefined;
  }
}

export async function runYosys({ script, files }: YosysJob, host: LoadHost = {}): Promise<YosysRun> {
  let yosys: Yosys;
  try {
    yosys = await loadYosys(host);
  } catch (error) {
    return { output: undefined, log: `ERROR: Yosys, which reads Verilog, could not be loaded (${error})` };
  }
  const decoder = new TextDecoder();
  let log = '';
  const listen = (bytes: Uint8Array | null): void => {
    if (bytes) log += decoder.decode(bytes, { stream: true });
  };
  try {
    const options = { stdout: listen, stderr: listen, decodeASCII: false };
    const { output } = (await yosys.runYosys(['-Q', '-T', '-s', 'script'], { ...files, script }, options)) ?? {};
    return { output: output instanceof Uint8Array ? new TextDecoder().decode(output) : undefined, log };
  } catch (error) {
    if (error instanceof yosys.Exit) return { output: undefined, log };
    const cause = error instanceof RangeError ? 'it nests too deeply, or a module contains itself' : String(error);
    return { output: undefined, log: `${log}\nERROR: Yosys gave up on this design: ${cause}` };
  }
}

/** The package reports no progress, but it keeps the `fetch` that it finds on import, so we lend it one that counts. */
async function importYosys(): Promise<Yosys> {
  const plainFetch = globalThis.fetch;
  fetched = 0;
  onProgress?.(0, DOWNLOAD_BYTES);
  globalThis.fetch = async (resource, options) => {
    const response = await plainFetch(resource, options);
    return response.ok && response.url.endsWith('.wasm') ? withProgress(response) : response;
  };
  const yosys = await import('@yowasp/yosys').finally(() => {
    globalThis.fetch = plainFetch;
  });
  await yosys.runYosys();
  onProgress?.(DOWNLOAD_BYTES, DOWNLOAD_BYTES);
  return yosys;
}

function withProgress(response: Response): Response {
  const percent = (): number => Math.floor((100 * fetched) / DOWNLOAD_BYTES);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      const before = percent();
      fetched += chunk.length;
      if (percent() > before && percent() < 100) onProgress?.(fetched, DOWNLOAD_BYTES);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter), { headers: { 'content-type': 'application/wasm' } });
}
