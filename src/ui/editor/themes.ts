import type { editor } from 'monaco-editor/editor';
import { hex } from '../../base/format';
import type { TokenKind } from './highlight';

/** Light, dark, and any style. */
const TOKEN_INKS: Record<TokenKind, [string, string, string?]> = {
  plain: ['1f2a24', 'dde5dc'],
  comment: ['616d61', '8b9a8e'],
  name: ['1f2a24', 'f1f5ee', 'bold'],
  operation: ['14683f', '7fd6a0', 'bold'],
  string: ['a04617', 'efb380'],
  number: ['1d5a9e', '8fc1f0'],
  variable: ['8a3a8c', 'dca6e0'],
  control: ['5a4ba0', 'b4aaf2'],
  'continuation-mark': ['b3261e', 'ff8f85', 'bold'],
  sequence: ['667266', '8b9a8e'],
  data: ['4a5a66', 'aebcc4'],
};

const COLORS: Record<string, [string, string]> = {
  'editor.background': ['#fffefa', '#141a16'],
  'editor.foreground': ['#1f2a24', '#dde5dc'],
  'editor.lineHighlightBackground': ['#f1f6ec', '#1b241e'],
  'editor.lineHighlightBorder': ['#00000000', '#00000000'],
  'editor.selectionBackground': ['#c5e3c9', '#2b513a'],
  'editor.inactiveSelectionBackground': ['#dcebd9', '#233b2d'],
  'editorLineNumber.foreground': ['#667266', '#8b9a8e'],
  'editorLineNumber.activeForeground': ['#14683f', '#7fd6a0'],
  'editorCursor.foreground': ['#14683f', '#7fd6a0'],
  'editorRuler.foreground': ['#e6d9cf', '#39332e'],
  'editorWidget.background': ['#f6f5ee', '#1b231e'],
  'editorWidget.border': ['#d9dccf', '#2c382f'],
  'editorError.foreground': ['#b3261e', '#ff8f85'],
  'editorWarning.foreground': ['#b07a00', '#e8c160'],
  'editorSuggestWidget.selectedBackground': ['#d5ead2', '#2b513a'],
  'editorSuggestWidget.selectedForeground': ['#1f2a24', '#f1f5ee'],
  'editorSuggestWidget.selectedIconForeground': ['#14683f', '#7fd6a0'],
  'editorSuggestWidget.focusHighlightForeground': ['#14683f', '#7fd6a0'],
  'list.highlightForeground': ['#14683f', '#7fd6a0'],
  'list.activeSelectionBackground': ['#14683f', '#2b513a'],
  'editorHoverWidget.foreground': ['#1f2a24', '#dde5dc'],
  'input.background': ['#fffefa', '#0e1310'],
  'textLink.foreground': ['#14683f', '#7fd6a0'],
  'textLink.activeForeground': ['#14683f', '#7fd6a0'],
  focusBorder: ['#1d7a4c', '#7fd6a0'],
};

const theme = (base: editor.BuiltinTheme, side: 0 | 1): editor.IStandaloneThemeData => ({
  base,
  inherit: false,
  rules: Object.entries({ '': TOKEN_INKS.plain, ...TOKEN_INKS }).map(([token, ink]) => ({
    token,
    foreground: ink[side],
    fontStyle: ink[2],
  })),
  colors: Object.fromEntries(Object.entries(COLORS).map(([name, pair]) => [name, pair[side]])),
});

/** Halfway to black or to white. */
const stronger = (ink: string, side: 0 | 1): string =>
  ink.replace(/../g, (pair) => hex((parseInt(pair, 16) + 255 * side) >> 1, 2));

/** Monaco's own high-contrast colours and borders, with our inks made stronger. */
function contrasting(base: editor.BuiltinTheme, side: 0 | 1): editor.IStandaloneThemeData {
  const rules = theme(base, side).rules.map((rule) => ({ ...rule, foreground: stronger(rule.foreground!, side) }));
  return { base, inherit: false, rules, colors: { 'editor.background': side ? '#000000' : '#ffffff' } };
}

export const THEMES = {
  light: theme('vs', 0),
  dark: theme('vs-dark', 1),
  'light-contrast': contrasting('hc-light', 0),
  'dark-contrast': contrasting('hc-black', 1),
};
