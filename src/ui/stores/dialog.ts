import { create } from 'zustand';

export type DialogName = 'palette' | 'recent' | 'share' | 'help';

/** The frame's dialog that is open. */
export const useDialog = create<{ readonly name?: DialogName }>(() => ({}));

export const openDialog = (name: DialogName): void => useDialog.setState({ name });
export const closeDialog = (): void => useDialog.setState({ name: undefined });
