import { useEffect } from 'react';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { EditorPane } from '../editor/EditorPane';
import { FileTree } from '../files/FileTree';
import { OutputPane } from '../output/OutputPane';
import { useMedia, usePhone, usePreferences } from '../state/preferences';
import { useViews } from '../state/views';

/** In pixels: room for 72 columns where the window has it, and for 80 and more where it is wide. */
const editorWidth = (): number => Math.min(Math.max(640, 0.42 * innerWidth), 0.55 * innerWidth);

/** A side bar, the editor and the output. A new view is a tab of one of them. */
export function Workbench({ embed }: { embed: boolean }): ReactNode {
  const filesShown = useViews((views) => views.filesShown) && !embed;
  const active = useViews((views) => views.active);
  const showsWindow = useViews(({ output }) => output === 'screen' || output === 'graph');
  const enlarged = useViews((views) => views.outputEnlarged);
  const placement = usePreferences((preferences) => preferences.output);
  const roomy = useMedia('(min-width: 1200px)');
  // A phone on its side, or a zoomed laptop, has no height for one pane above the other.
  const low = useMedia('(min-width: 700px) and (max-height: 540px)');
  const phone = usePhone();
  const beside = placement === 'auto' ? roomy || low : placement === 'beside' && !phone;

  // On a phone the files cover the editor, so picking one puts them away.
  useEffect(() => {
    if (phone) useViews.setState({ filesShown: false });
  }, [phone, active]);

  // Under the editor, or beside it in a small window, there is no room for a screen or a picture.
  const cramped = !beside || (low && !roomy);
  useEffect(() => {
    if (cramped) useViews.setState({ outputEnlarged: showsWindow });
  }, [cramped, showsWindow]);

  return (
    <main className="grow">
      <Group orientation="horizontal">
        {filesShown && !phone && (
          <>
            <Panel id="files" defaultSize={200} minSize={140} maxSize="40%" groupResizeBehavior="preserve-pixel-size">
              <FileTree />
            </Panel>
            <Separator className="separator" aria-label="Width of the files" />
          </>
        )}
        <Panel id="work">
          <Group key={String(beside)} orientation={beside ? 'horizontal' : 'vertical'}>
            <Panel
              id="editor"
              defaultSize={beside ? editorWidth() : '55%'}
              groupResizeBehavior={beside ? 'preserve-pixel-size' : undefined}
              minSize="15%"
            >
              <div className="fill" inert={enlarged}>
                <EditorPane />
              </div>
            </Panel>
            <Separator className="separator" aria-label="Size of the editor" />
            <Panel id="output" minSize="15%">
              <OutputPane />
            </Panel>
          </Group>
        </Panel>
      </Group>
      {filesShown && phone && (
        <>
          <div className="drawer-shade" onClick={() => useViews.setState({ filesShown: false })} />
          <div className="drawer">
            <FileTree />
          </div>
        </>
      )}
    </main>
  );
}
