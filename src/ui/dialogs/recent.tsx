import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Badge } from '../design/badge.tsx';
import { Button, IconButton } from '../design/button.tsx';
import { Dialog } from '../design/dialog.tsx';
import { type Column, Table } from '../design/table.tsx';
import { closeDialog } from '../stores/dialog.ts';
import { attempt } from '../stores/notices.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { resume, shelf } from '../workspace/autosave.ts';
import type { Summary } from '../workspace/shelf.ts';
import styles from './dialogs.module.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export default function RecentWorkspaces(): ReactNode {
  const openId = useWorkspace(({ id }) => id);
  const [summaries, setSummaries] = useState<Summary[]>([]);
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => attempt(() => shelf.list().then(setSummaries)), []);

  const open = (summary: Summary): void => {
    closeDialog();
    attempt(() => resume(summary));
  };
  const remove = ({ id, isEdited }: Summary): void => {
    if (isEdited && doomed !== id) setDoomed(id);
    else
      attempt(() =>
        shelf
          .remove(id)
          .then(() => shelf.list())
          .then(setSummaries),
      );
  };
  const actions = (summary: Summary): ReactNode => (
    <span className={styles.row}>
      <Button variant="quiet" onClick={() => open(summary)}>
        Open
      </Button>
      {doomed === summary.id ? (
        <Button autoFocus icon={Trash2} onClick={() => remove(summary)} onBlur={() => setDoomed(undefined)}>
          Delete for good
        </Button>
      ) : (
        <IconButton icon={Trash2} label="Delete" onClick={() => remove(summary)} />
      )}
    </span>
  );
  const columns: Column<Summary>[] = [
    { header: 'Main file', grows: true, cell: ({ name }) => name },
    { header: 'State', cell: ({ isEdited }) => (isEdited ? <Badge>edited</Badge> : 'as opened') },
    { header: 'Saved', cell: ({ savedAt }) => WHEN.format(savedAt) },
    { header: 'Actions', cell: (summary) => (summary.id === openId ? 'open now' : actions(summary)) },
  ];
  return (
    <Dialog
      title="Recent workspaces"
      description="Autosaved in this browser. Those that you edited stay until you delete them."
      width={640}
      onClose={closeDialog}
    >
      <Table
        label="Recent workspaces"
        columns={columns}
        rows={summaries}
        rowKey={({ id }) => id}
        isSelected={({ id }) => id === openId}
      />
    </Dialog>
  );
}
