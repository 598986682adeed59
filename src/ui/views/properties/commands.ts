import { FileUp, GitCompareArrows } from 'lucide-react';
import type { Command } from '../../commands/command.ts';

export const commands: Command[] = [
  {
    title: 'Replay a witness…',
    group: 'Properties',
    icon: FileUp,
    run: async () => (await import('./evidence.ts')).importWitness(),
  },
  {
    title: 'Check equivalence with another circuit…',
    group: 'Properties',
    icon: GitCompareArrows,
    run: async () => (await import('./equivalence.ts')).compareWithFiles(),
  },
];
