import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Header, Menu as AriaMenu, MenuItem, MenuSection, MenuTrigger, Popover, Text } from 'react-aria-components';
import { notifyFailure } from '../state/notices';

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

interface ItemProps {
  icon?: LucideIcon;
  label: string;
  detail?: string;
  run: () => unknown;
}

export function Item({ icon: Icon, label, detail, run }: ItemProps): ReactNode {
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
