import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../../circuit/diagnostic.ts';
import { ICON_SIZE } from '../../design/button.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { useReview, warningsOf } from '../../stores/review.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import styles from './editor.module.css';

/** Errors first. */
export function Problems({ onPick }: { onPick(diagnostic: Diagnostic): void }): ReactNode {
  const diagnostics = [...useCircuit((state) => state.diagnostics), ...warningsOf(useReview(({ remarks }) => remarks))];
  const hasOneFile = useWorkspace(({ files }) => files.length === 1);
  if (diagnostics.length === 0) return null;
  const byText = new Map(
    diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity)).map((each) => [JSON.stringify(each), each]),
  );
  return (
    <ul className={styles.problems} aria-label="Problems">
      {[...byText].map(([key, diagnostic]) => {
        const { file, line, severity, message } = diagnostic;
        const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
        return (
          <li key={key}>
            <button type="button" className={styles.problem} onClick={() => onPick(diagnostic)}>
              <Icon size={ICON_SIZE} className={styles[severity]} role="img" aria-label={severity} />
              <span>
                <span className={styles.place}>{hasOneFile ? `Line ${line}` : `${file}:${line}`}</span> {message}
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
