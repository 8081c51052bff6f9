import { Binary, Eye, EyeOff, History, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import type { ValueView } from '../../debug/views/view';
import { NameDialog, showDialog } from '../widgets/Dialog';
import { Item, Menu } from '../widgets/Menu';
import { command } from './debugging';
import { useDebug } from './debugState';

export const addressTarget = (address: number): string => `0${address.toString(16).toUpperCase()}.`;

export const showStorage = (address: number): void => useDebug.setState({ storageAt: addressTarget(address) });

function askForValue({ target, name, hex }: ValueView): void {
  showDialog(
    <NameDialog
      title={`Change ${name}`}
      label="New value"
      action="Change"
      initial={`X'${hex.split(' ')[0]}'`}
      help="A number, or a constant such as X'0C' or C'AB'. What had been run after this point is forgotten."
      problemWith={(value) => (value === '' ? 'Type a value.' : undefined)}
      accept={(value) => command({ kind: 'assign', target, value })}
    />,
  );
}

/** The items of a menu: what can be done with a register, a field or a byte. */
export function ValueActions({ value }: { value: ValueView }): ReactNode {
  const { target, address } = value;
  const watch = useDebug(({ view }) => view?.watches.find((one) => one.target === target || one.text === target));
  return (
    <>
      <Item icon={History} label="Who last changed this?" run={() => command({ kind: 'last-change', target })} />
      {watch ? (
        <Item icon={EyeOff} label="Stop watching it" run={() => command({ kind: 'unwatch', target: watch.text })} />
      ) : (
        <Item icon={Eye} label="Stop when it changes" run={() => command({ kind: 'watch', target })} />
      )}
      <Item icon={Pencil} label="Change it…" run={() => askForValue(value)} />
      {address !== undefined && <Item icon={Binary} label="Show it in storage" run={() => showStorage(address)} />}
    </>
  );
}

interface MenuProps {
  value: ValueView;
  className: string;
  children: ReactNode;
  label?: string;
}

export function ValueMenu({ value, className, children, label }: MenuProps): ReactNode {
  return (
    <Menu
      trigger={
        <Button className={className} aria-label={label}>
          {children}
        </Button>
      }
    >
      <ValueActions value={value} />
    </Menu>
  );
}

interface Props {
  label: string;
  values: ValueView[];
  /** The same values a moment ago. */
  before: ValueView[] | undefined;
  layout: 'registers' | 'fields';
}

export function Values({ label, values, before, layout }: Props): ReactNode {
  const earlier = new Map(before?.map(({ name, hex }) => [name, hex]));
  return (
    <ul className={`debug-values ${layout}`} aria-label={label}>
      {values.map((value) => {
        const { name, type, hex, value: shown } = value;
        const changed = earlier.has(name) && earlier.get(name) !== hex;
        return (
          <li key={name}>
            <ValueMenu
              value={value}
              className={changed ? 'debug-value changed' : 'debug-value'}
              label={`${name} ${hex} ${shown}${changed ? ', changed' : ''}`}
            >
              <b>{name}</b>
              {layout === 'fields' && <span className="muted">{type}</span>}
              {layout === 'registers' && <span>{hex}</span>}
              <span className={layout === 'registers' || shown === 'not set' ? 'muted' : 'as-is'}>
                {value.label ? `${shown.length < 5 ? shown : ''}→${value.label}` : shown}
              </span>
              {layout === 'fields' && <span className="muted">{shown.startsWith("X'") ? '' : hex}</span>}
            </ValueMenu>
          </li>
        );
      })}
    </ul>
  );
}
