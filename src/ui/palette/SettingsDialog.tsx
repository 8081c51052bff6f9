import type { ReactNode } from 'react';
import { FONT_SIZES, usePreferences } from '../state/preferences';
import { Dialog } from '../widgets/Dialog';

const SWITCHES = [
  ['highContrast', 'High contrast', 'Stronger inks and borders, in the light theme and the dark.'],
  ['liveChecks', 'Check as I type', 'Underlines mistakes and offers fixes before you press Run.'],
  ['objectCode', 'Object code in the margin', "Each line's location and bytes, as in the listing."],
  ['screenReader', 'Screen reader mode', 'The editor speaks its lines, and macro expansions open as dialogs.'],
] as const;

export function SettingsDialog(): ReactNode {
  const preferences = usePreferences();
  return (
    <Dialog title="Editor settings">
      <div className="form">
        <label>
          Font size
          <select
            value={preferences.fontSize}
            onChange={({ target }) => usePreferences.setState({ fontSize: Number(target.value) })}
          >
            {FONT_SIZES.map((size) => (
              <option key={size}>{size}</option>
            ))}
          </select>
        </label>
        {SWITCHES.map(([key, title, help]) => (
          <label key={key} className="setting">
            <input
              type="checkbox"
              checked={preferences[key]}
              onChange={({ target }) => usePreferences.setState({ [key]: target.checked })}
            />
            <span>
              {title}
              <small>{help}</small>
            </span>
          </label>
        ))}
      </div>
    </Dialog>
  );
}
