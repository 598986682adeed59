/** Long enough for the browser to have begun reading it. */
const URL_LIFETIME_MILLISECONDS = 30_000;

export function download(fileName: string, content: string | Uint8Array, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([typeof content === 'string' ? content : content.slice()], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MILLISECONDS);
}

/** Asks for files. Resolves with none if the user cancels. */
export function chooseFiles({ multiple = false, accept = '' } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}
