import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <h1 className="logo">
      <img src="icon.svg" alt="" width={22} height={22} />
      <span className="wide-only">Greenbar</span>
    </h1>
  );
}
