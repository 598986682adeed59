/** The line whose picture is shown, and in which form. Lessons set it too. */
import { create } from 'zustand';
import { useWorkspace } from '../../stores/workspace.ts';

export type LineForm = 'bdd' | 'tree' | 'apply';

export const useScratchpadFocus = create<{ readonly line: number; readonly form: LineForm }>(() => ({
  line: 0,
  form: 'bdd',
}));

useWorkspace.subscribe((now, before) => now.id !== before.id && useScratchpadFocus.setState({ line: 0, form: 'bdd' }));
