import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'ringside.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');

function chosenTheme(): Theme | undefined {
  try {
    return (['light', 'dark'] as const).find((theme) => theme === localStorage.getItem(STORAGE_KEY));
  } catch {
    return undefined;
  }
}

/** By the time this changes, the page's tokens have changed too. */
export const useTheme = create<Theme>(() => chosenTheme() ?? systemTheme());

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Going back to the system's theme also goes back to following it. */
export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  apply(theme);
  try {
    if (theme === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Where storage is denied, the choice lasts as long as the page.
  }
}

/** A token's present value, for a canvas or an editor that cannot read `var()`. */
export function tokenValue(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

apply(useTheme.getState());
systemIsDark.addEventListener('change', () => apply(chosenTheme() ?? systemTheme()));
