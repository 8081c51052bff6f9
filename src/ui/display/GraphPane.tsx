import { useLayoutEffect, useRef } from 'react';
import type { CSSProperties, PointerEvent, ReactNode } from 'react';
import { operate } from '../run/runner';
import { useDisplay } from './displayState';
import { KeyCatcher } from './KeyCatcher';
import { WindowFrame } from './WindowFrame';

export function GraphPane(): ReactNode {
  const { picture, window } = useDisplay();
  const canvas = useRef<HTMLCanvasElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (picture) canvas.current?.getContext('2d')?.putImageData(new ImageData(picture.rgba, picture.width), 0, 0);
  }, [picture]);
  if (!picture || !window) return null;
  const { width, height } = picture;

  const report = ({ currentTarget, clientX, clientY, buttons }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const along = (share: number, length: number): number =>
      Math.max(0, Math.min(length - 1, Math.floor(share * length)));
    const [x, y] = [along((clientX - box.left) / box.width, width), along((clientY - box.top) / box.height, height)];
    operate({ kind: 'mouse', x, y, left: (buttons & 1) !== 0, right: (buttons & 2) !== 0 });
  };
  const mouse = window.readsMouse && {
    onPointerDown: (event: PointerEvent) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      report(event);
    },
    onPointerMove: report,
    onPointerUp: report,
    onContextMenu: (event: { preventDefault(): void }) => event.preventDefault(),
  };

  return (
    <WindowFrame window={window}>
      <canvas
        ref={canvas}
        className="picture"
        role="img"
        aria-label={window.title || 'What the program drew'}
        width={width}
        height={height}
        style={{ '--shape': width / height, touchAction: window.readsMouse ? 'none' : undefined } as CSSProperties}
        onClick={() => input.current?.focus({ preventScroll: true })}
        {...mouse}
      />
      <KeyCatcher label="Keys for the program" input={input} />
    </WindowFrame>
  );
}
