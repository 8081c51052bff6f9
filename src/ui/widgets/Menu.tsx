import type { LucideIcon } from 'lucide-react';
import { useRef } from 'react';
import type { ReactNode } from 'react';
import { Header, Menu as AriaMenu, MenuItem, MenuSection, MenuTrigger, Popover, Text } from 'react-aria-components';
import { notifyFailure } from '../state/notices';
import { closeDialog, showDialog } from './Dialog';

/** `children` are the items; `trigger` is the button that opens them. A `wide` menu sets its sections side by side. */
export function Menu({
  trigger,
  wide,
  children,
}: {
  trigger: ReactNode;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <MenuTrigger>
      {trigger}
      <Popover className="popover" offset={4}>
        <AriaMenu className={wide ? 'menu wide' : 'menu'}>{children}</AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}

export interface Point {
  x: number;
  y: number;
}

function MenuAt({ at: { x, y }, label, children }: { at: Point; label: string; children: ReactNode }): ReactNode {
  const anchor = useRef<HTMLSpanElement>(null);
  return (
    <>
      <span ref={anchor} style={{ position: 'fixed', left: x, top: y }} />
      <Popover
        className="popover"
        aria-label={label}
        triggerRef={anchor}
        placement="end top"
        offset={4}
        isOpen
        onOpenChange={closeDialog}
      >
        <AriaMenu className="menu" aria-label={label} autoFocus="first" shouldFocusWrap onClose={closeDialog}>
          {children}
        </AriaMenu>
      </Popover>
    </>
  );
}

/** Opens a menu that has no button, at a point of the window. */
export const showMenuAt = (at: Point, label: string, items: ReactNode): void =>
  showDialog(
    <MenuAt at={at} label={label}>
      {items}
    </MenuAt>,
  );

interface ItemProps {
  icon?: LucideIcon;
  label: string;
  detail?: string;
  keys?: string;
  run: () => unknown;
}

export function Item({ icon: Icon, label, detail, keys, run }: ItemProps): ReactNode {
  return (
    <MenuItem
      className="menu-item"
      textValue={label}
      onAction={() => void Promise.resolve().then(run).catch(notifyFailure)}
    >
      {Icon && <Icon aria-hidden />}
      <div>
        <Text slot="label">{label}</Text>
        {detail && <Text slot="description">{detail}</Text>}
      </div>
      {keys && <small className="menu-keys keyboard-only">{keys}</small>}
    </MenuItem>
  );
}

export function Section({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <MenuSection className="menu-section">
      {title && <Header>{title}</Header>}
      {children}
    </MenuSection>
  );
}

interface ChoiceProps<Value extends string> {
  title: string;
  value: Value;
  labels: Record<Value, string>;
  choose: (value: Value) => void;
}

/** A section of which one item is ticked. */
export function Choice<Value extends string>({ title, value, labels, choose }: ChoiceProps<Value>): ReactNode {
  return (
    <MenuSection className="menu-section" selectionMode="single" selectedKeys={[title + value]}>
      <Header>{title}</Header>
      {Object.entries<string>(labels).map(([key, label]) => (
        <MenuItem key={key} id={title + key} className="menu-item choice" onAction={() => choose(key as Value)}>
          {label}
        </MenuItem>
      ))}
    </MenuSection>
  );
}
