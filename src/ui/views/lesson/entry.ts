/** The ways into a lesson. This file loads with the page, and the player only when one is taken. */
import { showPane } from '../../panes/show-pane.ts';

export const player = (): Promise<typeof import('./player.ts')> => import('./player.ts');

export const showLessons = (): void => showPane('lesson');

export async function openLinkedLesson(): Promise<void> {
  if (/[?&#]lesson=/.test(location.search + location.hash)) await (await player()).openFromAddress();
}

export async function openLessonFile(file: File): Promise<void> {
  await (await player()).openFile(file);
}
