import { create } from 'zustand';
import type { Severity } from '../design/pane-frame.tsx';

export interface Notice {
  readonly message: string;
  readonly severity: Severity;
  readonly action?: { readonly label: string; run(): void };
}

const INFO_MILLISECONDS = 6000;
const MOST_NOTICES = 4;

export const useNotices = create<readonly Notice[]>(() => []);

/** A message in the corner. Warnings and errors stay until they are dismissed. */
export function notify(message: string, severity: Severity = 'info', action?: Notice['action']): void {
  const notice = { message, severity, action };
  const others = useNotices.getState().filter((other) => other.message !== message);
  useNotices.setState([...others, notice].slice(-MOST_NOTICES), true);
  if (severity === 'info') setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
}

export function notifyError(error: unknown): void {
  notify(error instanceof Error ? error.message : String(error), 'error');
}

export function dismiss(notice: Notice): void {
  useNotices.setState((notices) => notices.filter((other) => other !== notice), true);
}

/** Does something for the user, who is told if it fails, at once or later. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(notifyError);
}
