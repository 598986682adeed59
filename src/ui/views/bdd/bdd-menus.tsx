import { Ellipsis } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import type { ExportFormat } from '../../../engine/export/formats.ts';
import { bddToTikz } from '../../../engine/export/tikz.ts';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { orderFile, orderOption } from '../../../machine/order-text.ts';
import { IconButton } from '../../design/button.tsx';
import { download } from '../../design/download.ts';
import { ExportMenu } from '../../design/export-menu.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../../design/menu.tsx';
import { engine } from '../../engine/engine.ts';
import { attempt, notify } from '../../stores/notices.ts';
import { useStrategy } from '../../stores/strategies.ts';
import { setOptions, useWorkspace } from '../../stores/workspace.ts';
import { changeSettings } from './settings.ts';
import { FIRST_SUBSETTING, type Subject } from './subject.ts';

const SET_FILES = [
  ['aag', 'ASCII AIGER'],
  ['aig', 'Binary AIGER'],
  ['blif', 'BLIF'],
  ['cnf', 'DIMACS CNF'],
] as const;

interface MenuProps {
  readonly subject: Subject;
  readonly picture?: BddPicture;
}

export function OptionsMenu({ subject, picture }: MenuProps): ReactNode {
  const { circuit, request, set } = subject;
  const strategy = useStrategy(useWorkspace((workspace) => workspace.strategy));
  const takes = (option: string): boolean => strategy?.options.some(({ name }) => name === option) ?? false;
  const variables = [...new Set([...(picture?.variables ?? []), ...(request.order ?? [])])];
  const showsZero = picture?.drawing?.showsZero ?? true;
  const adoptOrder = (): void => {
    if (!strategy) return;
    setOptions(strategy.id, { order: orderOption(circuit, variables), ...(takes('reorder') && { reorder: 'none' }) });
    notify(`The next run of ${strategy.id} uses this order${takes('reorder') ? ', with reordering off' : ''}.`);
  };
  const trySubsetting = (): void =>
    changeSettings({ subsetting: { ...FIRST_SUBSETTING, threshold: Math.ceil((picture?.storedNodes ?? 0) / 2) } });
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label="BDD options" />}>
      <MenuItem
        label="Complement edges"
        detail={GLOSSARY['complement edge']}
        checked={request.complementEdges}
        onSelect={() => changeSettings({ complementEdges: !request.complementEdges })}
      />
      <MenuItem
        label="Edges to 0"
        checked={showsZero}
        disabled={request.complementEdges}
        onSelect={() => changeSettings({ showsZero: !showsZero })}
      />
      <MenuItem
        label="Try subsetting"
        detail="See what a smaller BDD would keep of this set."
        disabled={!set || !picture}
        onSelect={trySubsetting}
      />
      <MenuSeparator />
      <MenuHeading>Variable order</MenuHeading>
      <MenuItem
        label="Back to its own order"
        disabled={!request.order}
        onSelect={() => changeSettings({ order: undefined })}
      />
      <MenuItem
        label="Use for the next run"
        detail={takes('order') ? undefined : 'The chosen strategy takes no order.'}
        disabled={!picture || !takes('order')}
        onSelect={adoptOrder}
      />
      <MenuItem
        label="Save the order"
        disabled={!picture}
        onSelect={() => download(`${circuit.name}.order`, orderFile(circuit, variables), 'text/plain')}
      />
    </Menu>
  );
}

export function BddExportMenu({
  subject,
  picture,
  svgRef,
}: MenuProps & { svgRef?: RefObject<SVGSVGElement | null> }): ReactNode {
  const { circuit, request, set, shown } = subject;
  const name = `${circuit.name}-${subject.name}`;
  const drawing = picture?.drawing;
  const saveDot = async (): Promise<void> =>
    download(`${name}.dot`, await engine.query('bddAsDot', request), 'text/vnd.graphviz');
  const saveTikz = (): void =>
    drawing && download(`${name}.tex`, bddToTikz(circuit, drawing.diagram, drawing.layout), 'text/x-tex');
  const saveSet = async (format: ExportFormat): Promise<void> => {
    if (!set) return;
    const { bytes, warnings } = await engine.query('exportSet', { circuit, set, format }, { lane: 'slow' });
    download(format === 'exdc' ? `${circuit.name}-dont-cares.blif` : `${name}.${format}`, bytes);
    for (const warning of warnings) notify(warning, 'warning');
  };
  const boundsReachable =
    shown?.role === 'reached' && shown.set === set && shown.bound !== 'under' && !shown.provisional;
  return (
    <ExportMenu name={name} svgRef={svgRef}>
      <MenuItem label="DOT" onSelect={() => attempt(saveDot)} />
      <MenuItem
        label="TikZ"
        detail={drawing ? undefined : 'Only of a graph that is drawn.'}
        disabled={!drawing}
        onSelect={saveTikz}
      />
      {set && (
        <>
          <MenuSeparator />
          <MenuHeading>The whole set</MenuHeading>
          {SET_FILES.map(([format, label]) => (
            <MenuItem key={format} label={label} onSelect={() => attempt(() => saveSet(format))} />
          ))}
          <MenuItem
            label="The circuit with don’t cares"
            detail={
              boundsReachable ? 'BLIF, with the other states as .exdc' : 'Needs a set that holds every reachable state.'
            }
            disabled={!boundsReachable}
            onSelect={() => attempt(() => saveSet('exdc'))}
          />
        </>
      )}
    </ExportMenu>
  );
}
