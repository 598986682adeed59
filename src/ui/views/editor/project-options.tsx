/** What the command line gives a Verilog design with `-D`, `-P`, `-I` and further files. */
import { FolderCog } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { detectFormat, isSby } from '../../../circuit/detect.ts';
import type { LoadOptions } from '../../../circuit/sources.ts';
import { Button } from '../../design/button.tsx';
import { Checkbox } from '../../design/choices.tsx';
import { TextArea } from '../../design/fields.tsx';
import { Popover } from '../../design/popover.tsx';
import { useWorkspace } from '../../stores/workspace.ts';
import styles from './editor.module.css';

interface Props {
  readonly options: LoadOptions;
  onChange(changes: LoadOptions): void;
}

const settingLines = (settings: LoadOptions['defines'] = {}): string[] =>
  Object.entries(settings).map(([name, value]) => `${name}=${value}`);

/** A name alone gets `bare`. */
function settingsIn(lines: readonly string[], bare: string): LoadOptions['defines'] {
  const entries = lines.map((line) => {
    const [name, ...value] = line.split('=');
    return [name.trim(), value.length > 0 ? value.join('=').trim() : bare];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const unlessEmpty = (list: readonly string[]): readonly string[] | undefined => (list.length > 0 ? list : undefined);

export function ProjectOptions({ options, onChange }: Props): ReactNode {
  const { defines, parameters, includes = [], sources = [] } = options;
  const count = settingLines(defines).length + settingLines(parameters).length + includes.length + sources.length;
  return (
    <Popover
      label="Project"
      trigger={
        <Button icon={FolderCog} hint="Macros, parameters, include folders and further files">
          {count > 0 ? `Project (${count})` : 'Project'}
        </Button>
      }
    >
      <div className={styles.project}>
        <Lines
          label="Macros"
          example="DEEP_CHECKS  or  WIDTH=8"
          lines={settingLines(defines)}
          onChange={(lines) => onChange({ defines: settingsIn(lines, '1') })}
        />
        <Lines
          label="Parameters of the top"
          example="DEPTH=4"
          lines={settingLines(parameters)}
          onChange={(lines) => onChange({ parameters: settingsIn(lines, '') })}
        />
        <Lines
          label="Include folders"
          example="rtl/include"
          lines={includes}
          onChange={(lines) => onChange({ includes: unlessEmpty(lines) })}
        />
        <Sources sources={sources} onChange={(chosen) => onChange({ sources: unlessEmpty(chosen) })} />
      </div>
    </Popover>
  );
}

interface LinesProps {
  readonly label: string;
  readonly example: string;
  readonly lines: readonly string[];
  onChange(lines: string[]): void;
}

/** It keeps the text as it is typed, which the options would tidy. */
function Lines({ label, example, lines, onChange }: LinesProps): ReactNode {
  const [text, setText] = useState(lines.join('\n'));
  const change = (typed: string): void => {
    setText(typed);
    onChange(typed.split('\n').flatMap((line) => line.trim() || []));
  };
  return (
    <div>
      <span>{label}, one to a line</span>
      <TextArea label={label} value={text} placeholder={`such as  ${example}`} onChange={change} />
    </div>
  );
}

function Sources({ sources, onChange }: { sources: readonly string[]; onChange(sources: string[]): void }): ReactNode {
  const files = useWorkspace((workspace) => workspace.files);
  const main = useWorkspace((workspace) => workspace.main);
  const designs = files
    .filter(({ name, text }) => detectFormat(name, text).format === 'verilog' && !isSby({ name, content: text }))
    .map(({ name }) => name);
  const others = [...new Set([...(designs.includes(main) ? designs : []), ...sources])].filter((name) => name !== main);
  if (others.length === 0) return null;
  return (
    <div>
      <span>Read after {main}, even if it needs nothing of them</span>
      {others.map((name) => (
        <Checkbox
          key={name}
          label={name}
          checked={sources.includes(name)}
          onChange={(isOn) => onChange(isOn ? [...sources, name] : sources.filter((other) => other !== name))}
        />
      ))}
    </div>
  );
}
