import { BookOpen, Route } from 'lucide-react';
import { EXAMPLES } from '../examples/catalogue.ts';
import { openExample } from '../examples/open-example.ts';
import { useSelection } from '../stores/selection.ts';
import { useStrategies } from '../stores/strategies.ts';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import type { Command } from './command.ts';
import { FILE_COMMANDS } from './file-commands.ts';
import { RUN_COMMANDS } from './run-commands.ts';
import { stateActions } from './state-actions.tsx';
import { layoutCommands, paneCommands, VIEW_COMMANDS } from './view-commands.ts';

const ofViews = Object.values(
  import.meta.glob<readonly Command[]>('../views/*/commands.ts', { eager: true, import: 'commands' }),
).flat();

export function allCommands(): Command[] {
  return [
    ...Object.values(RUN_COMMANDS),
    ...onSelectedState(),
    ...Object.values(FILE_COMMANDS),
    ...ofViews,
    ...Object.values(VIEW_COMMANDS),
    ...layoutCommands,
    ...paneCommands,
    ...strategyCommands(),
    ...EXAMPLES.map((example) => ({
      title: `Example: ${example.title}`,
      group: 'Examples',
      icon: BookOpen,
      run: () => openExample(example),
    })),
  ];
}

function onSelectedState(): Command[] {
  const { state } = useSelection.getState();
  if (!state) return [];
  return stateActions
    .filter((action) => action.appliesTo?.(state) ?? true)
    .map(({ title, icon, run }) => ({ title, icon, group: 'Selected state', run: () => run(state) }));
}

function strategyCommands(): Command[] {
  return useStrategies.getState().flatMap(({ id, title, verbs: all }): Command[] => {
    const verbs = all.filter((verb) => verb !== 'equiv');
    const run = (): void =>
      updateWorkspace({ strategy: id, verb: verbs.find((verb) => verb === useWorkspace.getState().verb) ?? verbs[0] });
    return verbs.length > 0 ? [{ title: `Use ${id}: ${title}`, group: 'Strategies', icon: Route, run }] : [];
  });
}
