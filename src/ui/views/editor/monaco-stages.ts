/** Monaco's modules take a third of a second to run. Imported in these stages, each on the last, they block the page only briefly. */
const STAGES = [
  () => import('monaco-editor/editor/browser/editorExtensions'),
  () => import('monaco-editor/editor/common/model/textModel'),
  () => import('monaco-editor/editor/browser/view'),
  () => import('monaco-editor/editor/browser/widget/codeEditor/codeEditorWidget'),
  () => import('monaco-editor/platform/list/browser/listService'),
  () => import('monaco-editor/editor/contrib/suggest/browser/suggestController'),
  () => import('monaco-editor/features/hover/register'),
  () => import('monaco-editor/editor/standalone/browser/standaloneServices'),
  () => import('./monaco.ts'),
];

export async function loadMonaco(): Promise<void> {
  for (const stage of STAGES) await stage();
}
