import { ChevronsRight } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import { TabList } from 'react-aria-components';
import { IconButton } from './Button';
import { Item, Menu } from './Menu';

interface Props {
  label: string;
  tabs: { id: string; title: string }[];
  selected: string;
  select: (id: string) => void;
  children: ReactNode;
}

/** A row of tabs that keeps the chosen one in sight, and lists them all in a menu when they do not fit. */
export function TabStrip({ label, tabs, selected, select, children }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);
  const titles = tabs.map(({ title }) => title).join();
  useEffect(() => {
    const strip = element.current;
    if (!strip) return undefined;
    const observer = new ResizeObserver(() => {
      setOverflows(strip.scrollWidth > strip.clientWidth + 1);
      const tab = strip.querySelector<HTMLElement>('[data-selected]');
      // Not scrollIntoView, which would also scroll a page that embeds this one.
      const least = tab ? tab.offsetLeft + tab.offsetWidth - strip.clientWidth : 0;
      if (tab) strip.scrollLeft = Math.min(tab.offsetLeft, Math.max(strip.scrollLeft, least));
    });
    observer.observe(strip);
    return () => observer.disconnect();
  }, [titles, selected]);
  return (
    <>
      <TabList ref={element} className="tabs" aria-label={label}>
        {children}
      </TabList>
      {overflows && (
        <Menu trigger={<IconButton icon={ChevronsRight} label="All tabs" />}>
          {tabs.map(({ id, title }) => (
            <Item key={id} label={title} run={() => select(id)} />
          ))}
        </Menu>
      )}
    </>
  );
}
