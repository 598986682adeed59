/** Users' text stays text in the formats that we write. */

/** A spreadsheet would take a cell that begins like a formula for one. */
export const csvText = (text: string): string => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);

/** For the typewriter font, which prints special characters as themselves when they go by their codes. */
export function texText(text: string): string {
  return text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[\\{}$&#^_%~"]/g, (special) => `{\\char${special.charCodeAt(0)}}`)
    .replaceAll('′', "'");
}

/** For a cell of a table. */
export const markdownText = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[\\`*_[\]<>|&$~]/g, '\\$&');

export const xmlText = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"']/g, (special) => `&#${special.charCodeAt(0)};`);

/** One word of a POSIX shell's command. */
export const shellWord = (text: string): string =>
  /^[\w./:,+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
