import { extensionOf } from '../../circuit/paths.ts';

export const isPlanFile = ({ name }: File): boolean => ['yaml', 'yml'].includes(extensionOf(name));

/** By its content too, as a design's folder may hold YAML of other tools. */
export async function planAmong(files: readonly File[]): Promise<{ file: File; text: string } | undefined> {
  for (const file of files.filter(isPlanFile)) {
    const text = await file.text();
    if (/^sweep:/m.test(text)) return { file, text };
  }
  return undefined;
}
