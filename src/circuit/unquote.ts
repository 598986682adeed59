import { UsageError } from '../support/usage-error.ts';

/** The name that a word of an option stands for: itself, unless it is a JSON string. An error calls the text `place`. */
export function unquote(word: string, place: string): string {
  try {
    return word.startsWith('"') ? JSON.parse(word) : word;
  } catch {
    throw new UsageError(`${place} has a malformed name in quotes: ${word}`);
  }
}
