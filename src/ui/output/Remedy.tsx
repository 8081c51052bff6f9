import { FilePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../source/diagnostic';
import { Button } from '../widgets/Button';
import { showDialog } from '../widgets/Dialog';
import { MissingFileDialog } from './MissingFileDialog';

/** The button that puts a problem right, where there is one. */
export function Remedy({ diagnostic: { missingFile } }: { diagnostic: Diagnostic }): ReactNode {
  if (!missingFile) return null;
  return (
    <Button icon={FilePlus} look="primary" onPress={() => showDialog(<MissingFileDialog {...missingFile} />)}>
      Paste or upload it
    </Button>
  );
}
