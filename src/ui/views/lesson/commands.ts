import { GraduationCap } from 'lucide-react';
import type { Command } from '../../commands/command.ts';
import { player } from './entry.ts';
import { SYLLABUS } from './syllabus.ts';

export const commands: Command[] = SYLLABUS.map(({ id, title }, index) => ({
  title: `Lesson ${index + 1}: ${title}`,
  group: 'Lessons',
  icon: GraduationCap,
  run: async () => (await player()).openNamed(id),
}));
