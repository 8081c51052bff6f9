import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoLine/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/unicodeHighlighter/register';
import 'monaco-editor/features/parameterHints/register';
import 'monaco-editor/features/snippet/register';
import { EditorExtensionsRegistry } from 'monaco-editor/editor/browser/editorExtensions';
import { StandaloneServices } from 'monaco-editor/editor/standalone/browser/standaloneServices';
import { getSingletonServiceDescriptors } from 'monaco-editor/platform/instantiation/common/extensions';
import { defineThemes, type monaco } from '../editor/monaco';

interface Contributions {
  _instances: { get(id: string): unknown };
  _pending: Map<string, unknown>;
}

interface Tokenized {
  tokenization: { forceTokenization(lastLine: number): void };
}

const MOST_LINES_AT_ONCE = 1000;

// At once, since any editor that is created from now on starts the features above, and they need their services.
const services = StandaloneServices.initialize({})._services;
for (const [id, descriptor] of getSingletonServiceDescriptors()) if (!services.get(id)) services.set(id, descriptor);

/**
 * Monaco hands out its features and services only as an editor is created. These come after the first screen, and a
 * new editor would lose what is being typed, so they are entered in the living one's private tables.
 */
export function addLateFeatures(editor: monaco.editor.ICodeEditor): void {
  const { _instances, _pending } = (editor as unknown as { _contributions: Contributions })._contributions;
  const late = EditorExtensionsRegistry.getEditorContributions().filter(
    ({ id }) => !_instances.get(id) && !_pending.has(id),
  );
  for (const contribution of late) _pending.set(contribution.id, contribution);
  for (const { id } of late) editor.getContribution(id);
  // The new features have colours of their own. A new theme wipes the highlighting, which would blink until idle time.
  defineThemes();
  const model = editor.getModel() as (monaco.editor.ITextModel & Tokenized) | null;
  model?.tokenization.forceTokenization(Math.min(model.getLineCount(), MOST_LINES_AT_ONCE));
}
