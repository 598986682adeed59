/** What `ringside serve` tells the page. */

/** The name of a `<meta>` that it adds. Its content is where `ServedFiles` can be fetched, or empty if no file was named. */
export const SERVED_META = 'ringside-served';

export interface ServedFiles {
  /** The named file first. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** With the other load options, which the page takes as they are. */
  readonly loadOptions: { readonly init?: 0 | 1 | 'free'; readonly reset?: string; readonly top?: string };
  /** Changes whenever any of the rest does. */
  readonly digest: string;
}
