import { color } from 'd3';
import { type Theme, tokenValue } from '../../design/theme.ts';
import { editor } from './monaco.ts';

/** Monaco takes only hexadecimal colours, in their long form. */
function hex(token: `--${string}`, opacity?: number): string {
  const parsed = color(tokenValue(token));
  return (opacity === undefined ? parsed?.formatHex() : parsed?.copy({ opacity }).formatHex8()) ?? '#808080';
}

/** Dresses Monaco in the page's present tokens. */
export function applyTheme(theme: Theme): void {
  const rules = {
    '': '--text',
    identifier: '--text',
    comment: '--text-muted',
    delimiter: '--text-muted',
    keyword: '--accent',
    type: '--exact',
    annotation: '--exact',
    number: '--under',
    'number.hex': '--under',
    string: '--over',
  } as const;
  editor.defineTheme('ringside', {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(rules).map(([token, name]) => ({
      token,
      foreground: hex(name),
      fontStyle: token === 'comment' ? 'italic' : '',
    })),
    colors: {
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].map((depth) => [`editorBracketHighlight.foreground${depth}`, hex('--text-muted')]),
      ),
      focusBorder: hex('--accent'),
      'editor.background': hex('--surface'),
      'editor.foreground': hex('--text'),
      'editor.lineHighlightBackground': hex('--text', 0.04),
      'editor.lineHighlightBorder': hex('--text', 0),
      'editor.selectionBackground': hex('--accent', 0.25),
      'editor.inactiveSelectionBackground': hex('--accent', 0.14),
      'editorLineNumber.foreground': hex('--text-muted'),
      'editorLineNumber.activeForeground': hex('--text'),
      'editorError.foreground': hex('--bad'),
      'editorWarning.foreground': hex('--over'),
      'editorWidget.background': hex('--surface-raised'),
      'editorWidget.border': hex('--border-strong'),
      'editorSuggestWidget.selectedBackground': hex('--accent', 0.18),
      'editorSuggestWidget.selectedForeground': hex('--text'),
      'editorSuggestWidget.selectedIconForeground': hex('--text'),
      'editorSuggestWidget.focusHighlightForeground': hex('--accent'),
      'list.highlightForeground': hex('--accent'),
      'list.focusHighlightForeground': hex('--accent'),
      'quickInputList.focusBackground': hex('--accent', 0.18),
      'quickInputList.focusForeground': hex('--text'),
      'quickInputList.focusIconForeground': hex('--text'),
      'peekView.border': hex('--accent'),
      'scrollbarSlider.background': hex('--border-strong', 0.6),
      'scrollbarSlider.hoverBackground': hex('--border-strong'),
      'scrollbarSlider.activeBackground': hex('--border-strong'),
      'scrollbar.shadow': hex('--text', 0),
    },
  });
  editor.setTheme('ringside');
}
