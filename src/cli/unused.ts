import type { Ending } from '../engine/protocol.ts';
import { unusedSentence } from '../framework/techniques.ts';

export const unusedLines = ({ unused = [] }: Pick<Ending, 'unused'>): string[] =>
  unused.map((one) => `${unusedSentence(one)} Try --set ${one.option}=${one.value}`);
