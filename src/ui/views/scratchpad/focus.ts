/** The line whose picture is shown, and in which form. Lessons set it too. */
import { create } from 'zustand';
import { useWorkspace } from '../../stores/workspace.ts';

export const PAD_FORMS = ['bdd', 'tree', 'apply'] as const;
export type PadForm = (typeof PAD_FORMS)[number];

export const usePadFocus = create<{ readonly line: number; readonly form: PadForm }>(() => ({ line: 0, form: 'bdd' }));

useWorkspace.subscribe((now, before) => now.id !== before.id && usePadFocus.setState({ line: 0, form: 'bdd' }));
