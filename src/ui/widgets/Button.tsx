import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, Tooltip, TooltipTrigger } from 'react-aria-components';
import type { ButtonProps } from 'react-aria-components';

interface Props extends Omit<ButtonProps, 'children' | 'className'> {
  icon?: LucideIcon;
  look?: 'primary' | 'plain' | 'quiet' | 'danger';
  /** On a narrow screen only the icon shows. */
  shrinks?: boolean;
  children: ReactNode;
}

export function Button({ icon: Icon, look = 'plain', shrinks, children, ...rest }: Props): ReactNode {
  return (
    <AriaButton className={`button ${look}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      <span className={shrinks ? 'wide-only' : undefined}>{children}</span>
    </AriaButton>
  );
}

interface IconProps extends Omit<ButtonProps, 'children' | 'className'> {
  icon: LucideIcon;
  label: string;
  pressed?: boolean;
}

export function IconButton({ icon: Icon, label, pressed, ...rest }: IconProps): ReactNode {
  return (
    <TooltipTrigger delay={500}>
      <AriaButton className="button quiet icon" aria-label={label} aria-pressed={pressed} {...rest}>
        <Icon aria-hidden />
      </AriaButton>
      <Tooltip className="tooltip" offset={6} placement="bottom">
        {label}
      </Tooltip>
    </TooltipTrigger>
  );
}
