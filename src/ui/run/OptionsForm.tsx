import { useState } from 'react';
import type { ReactNode } from 'react';
import { COMMON_OPTIONS, splitWords, valueOf, withOption } from './optionWords';

interface Props {
  options: string[];
  change: (options: string[]) => void;
}

/** The usual options as fields, above the line that holds them all. */
export function OptionsForm({ options, change }: Props): ReactNode {
  const [typing, setTyping] = useState<string>();
  return (
    <fieldset>
      <legend>Options</legend>
      <div className="option-grid">
        {COMMON_OPTIONS.map(({ name, label, example }) =>
          example === undefined ? (
            <label key={name} className="tick">
              <input
                type="checkbox"
                checked={valueOf(options, name) !== undefined}
                onChange={({ target }) => change(withOption(options, name, target.checked))}
              />
              {label}
            </label>
          ) : (
            <label key={name}>
              {label}
              <input
                className="mono"
                placeholder={example}
                value={valueOf(options, name) ?? ''}
                onChange={({ target }) => change(withOption(options, name, target.value))}
              />
            </label>
          ),
        )}
      </div>
      <label>
        All options, as z390 writes them
        <input
          className="mono"
          spellCheck={false}
          value={typing ?? options.join(' ')}
          onBlur={() => setTyping(undefined)}
          onChange={({ target }) => {
            setTyping(target.value);
            change(splitWords(target.value));
          }}
        />
      </label>
    </fieldset>
  );
}
