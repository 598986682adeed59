/** Says that a run never used its method's main technique, and offers a run that may. */
import { Lightbulb } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Run } from '../../engine/run.ts';
import { type UnusedTechnique, unusedSentence } from '../../framework/techniques.ts';
import { Button, LinkButton } from '../design/button.tsx';
import { Banner } from '../design/pane-frame.tsx';
import { Popover } from '../design/popover.tsx';
import { startRun } from '../stores/start-run.ts';
import { setOptions, updateWorkspace } from '../stores/workspace.ts';

export function UnusedTechniques({ run }: { run: Run }): ReactNode {
  const unused = run.result?.unused;
  if (!unused) return null;
  const { strategy, verb, options } = run.request;
  const runWith = ({ option, value }: UnusedTechnique): void => {
    updateWorkspace({ strategy, verb });
    setOptions(strategy, { ...options, [option]: value });
    void startRun();
  };
  const trigger = (
    <Button variant="quiet" icon={Lightbulb}>
      no {unused[0].technique}
    </Button>
  );
  return (
    <Popover label="Techniques that the run did not use" trigger={trigger}>
      {unused.map((one) => (
        <Banner key={one.technique}>
          {unusedSentence(one)}{' '}
          <LinkButton onClick={() => runWith(one)}>
            Run with {one.option} = {String(one.value)}
          </LinkButton>
        </Banner>
      ))}
    </Popover>
  );
}
