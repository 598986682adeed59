import { ArrowLeft, Group, Play, Plus, Undo2 } from 'lucide-react';
import { type ReactNode, useMemo, useRef } from 'react';
import { type Block, blockName, blockOf, isGate, membersOf } from '../../../approximation/plan.ts';
import { PlanText } from '../../../approximation/plan-text.ts';
import { counted } from '../../../support/format-count.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { SearchField } from '../../design/fields.tsx';
import { Legend } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { type ShownStep, useShownStep } from '../../stores/timeline.ts';
import { RunButton } from '../charts/run-button.tsx';
import { BlockEditor } from './block-editor.tsx';
import { BlockList } from './block-list.tsx';
import { BlockMap } from './block-map.tsx';
import styles from './blocks.module.css';
import { Chart } from './chart.tsx';
import { CHART_LEGEND, MAP_LEGEND } from './legends.tsx';
import { log2Share, openProjection, planAt, projectionsAt, runWithBlocks } from './plan-in-force.ts';
import { sceneOf } from './scene.ts';
import { useAttention } from './use-attention.ts';
import { useEdits } from './use-edits.ts';

export default function BlocksView(): ReactNode {
  const shown = useShownStep();
  const plan = useMemo(() => shown && planAt(shown), [shown]);
  if (shown && plan) return <Blocks shown={shown} blocks={plan.blocks} />;
  const action = <RunButton strategy="mbm">Bound by blocks</RunButton>;
  return (
    <EmptyState icon={Group} title="This run has no blocks" actions={action}>
      The strategies mbm, fbf and tmbm keep one <Term name="projection" /> for each <Term name="block" /> of latches.
    </EmptyState>
  );
}

function Blocks({ shown, blocks }: { shown: ShownStep; blocks: readonly Block[] }): ReactNode {
  const { entry } = shown;
  const { circuit } = entry;
  const svgRef = useRef<SVGSVGElement>(null);
  const text = useMemo(() => new PlanText(circuit), [circuit]);
  const answer = useQuery('latchDependencies', { circuit });
  const dependencies = answer.input?.circuit === circuit ? answer.data : undefined;
  const { edited, isDirty, ...edits } = useEdits(circuit, entry.id, blocks);
  const { search, found, marks, picked, focus, isWhole, find, pick, showMap } = useAttention(
    circuit,
    blocks,
    edited.length,
  );
  const showsMap = !isWhole && !focus;
  const scene = useMemo(
    () => (dependencies && !showsMap ? sceneOf({ circuit, dependencies, blocks, edited }, focus) : undefined),
    [circuit, dependencies, blocks, edited, focus, showsMap],
  );

  const projections = useMemo(() => projectionsAt(shown), [shown]);
  const shares = useMemo(
    () => blocks.map((_, at) => log2Share(projections.get(blockName(at))) ?? 0),
    [blocks, projections],
  );
  const log2ShareOf = (block: number): number | undefined =>
    edited[block] === blocks[block] ? shares[block] : undefined;
  const projection = picked !== undefined && edited[picked] === blocks[picked] && projections.get(blockName(picked));
  const remaining = edited.filter((block) => membersOf(circuit, block).length > 0);
  const run = (): void => runWithBlocks(entry, text.printBlocks(remaining));
  const addBlock = (): void => {
    const latches = [...marks.selected, ...marks.lit].filter((member) => !isGate(circuit, member));
    edits.set(edited.length, blockOf(circuit, latches));
    pick(edited.length);
  };

  const toolbar = (
    <>
      {focus && <IconButton icon={ArrowLeft} label="All blocks" onClick={showMap} />}
      <SearchField className={styles.search} label="Find a latch" value={search} onChange={find} />
      <IconButton icon={Plus} label="New block" hint="A new block of the selected and lit latches" onClick={addBlock} />
      {isDirty && <IconButton icon={Undo2} label="Discard the edits" onClick={edits.revert} />}
      {isDirty && (
        <Button icon={Play} variant="primary" onClick={run}>
          Run these blocks
        </Button>
      )}
      {search !== '' && found.length === 0 && <span className={styles.note}>No latch has that in its name.</span>}
      <Spacer />
      <ExportMenu name="blocks" svgRef={svgRef} />
    </>
  );
  const { size, provisional } = shown.record.reached ?? {};
  const footer = (
    <>
      <Legend items={showsMap ? MAP_LEGEND : CHART_LEGEND} />
      <Spacer />
      <span>
        {focus && scene ? `${scene.rows.length} of ` : ''}
        {counted(remaining.length, 'block')}
        {size && !isDirty && (
          <>
            : <Count value={size} /> {statesNoun(size.states)}
            {provisional && ' in the steps so far'}
          </>
        )}
      </span>
    </>
  );
  const common = { circuit, marks, svgRef, log2ShareOf };
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <div className={styles.stack}>
        <div className={styles.picture}>
          {showsMap && (
            <div className={styles.overview}>
              <div className={styles.picture}>
                <BlockMap {...common} blocks={blocks} onPick={pick} />
              </div>
              <BlockList circuit={circuit} blocks={blocks} shares={shares} onPick={pick} />
            </div>
          )}
          {!showsMap && !scene && <Spinner />}
          {scene && (
            <Chart
              {...{ ...common, text, scene, picked }}
              blocks={edited}
              fitKey={focus ?? search}
              spotlight={found[0] ?? [...marks.lit][0]}
              onPick={(block) => pick(block === picked && isWhole ? undefined : block)}
              onToggle={edits.toggle}
            />
          )}
        </div>
        {picked !== undefined && (
          <BlockEditor
            {...{ circuit, text }}
            index={picked}
            block={edited[picked]}
            onChange={(block) => edits.set(picked, block)}
            onRun={run}
            onOpen={projection ? () => openProjection(entry, picked, projection) : undefined}
          />
        )}
      </div>
    </PaneFrame>
  );
}
