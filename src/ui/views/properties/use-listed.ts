/** The rows of the Properties pane: each property, with the best that the runs of this netlist know of it. */
import { useMemo } from 'react';
import type { Finding } from '../../../evidence/finding.ts';
import type { TextError } from '../../../evidence/prepare.ts';
import type { Property } from '../../../evidence/property.ts';
import { useQuery } from '../../engine/use-query.ts';
import { useCircuit, withItsMonitors } from '../../stores/circuit.ts';
import { isActive, type RunEntry, useRuns } from '../../stores/runs.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { useComparisons } from './equivalence.ts';

export interface Listed {
  readonly key: string;
  readonly name: string;
  /** The word for its kind. */
  readonly kind: string;
  /** Absent where the text has an error. */
  readonly property?: Property;
  readonly error?: TextError;
  /** Its place among the workspace's typed properties, if it is one. */
  readonly typed?: number;
  readonly known?: Known;
  readonly warnings?: readonly string[];
}

export interface Known {
  readonly finding: Finding;
  readonly entry: RunEntry;
}

const kindWord = (kind: string): string => (kind === 'ctl' || kind === 'ltl' ? kind.toUpperCase() : kind);

const identityOf = (property: Property): string =>
  `${property.kind} ${property.kind === 'safety' ? property.bad : property.kind === 'justice' ? property.literals : ''} ${property.name}`;

/** Undefined until the circuit has been read. */
export function useListed(): Listed[] | undefined {
  const circuit = useCircuit(({ circuit }) => circuit && withItsMonitors(circuit));
  const texts = useWorkspace(({ properties }) => properties);
  const runs = useRuns(({ runs }) => runs);
  const comparisons = useComparisons();
  const { data, input } = useQuery('listProperties', circuit && { circuit, texts });

  return useMemo(() => {
    if (!data || !input) return undefined;
    const current = runs.filter(({ isStale }) => !isStale);
    const known = bestFindings(current);
    const ownCount = data.properties.length - input.texts.length + data.errors.length;
    const own = data.properties.slice(0, ownCount).map((property, index): Listed => {
      const kind = property.kind === 'safety' && property.isCover ? 'cover' : kindWord(property.kind);
      return { key: `own ${index}`, name: property.name, kind, property, known: known.get(identityOf(property)) };
    });
    let next = ownCount;
    const typed = input.texts.map(({ kind, text }, index): Listed => {
      const error = data.errors.find((other) => other.index === index);
      const property = error ? undefined : data.properties[next++];
      return {
        key: `typed ${index}`,
        name: text,
        kind: kindWord(kind),
        property,
        error,
        typed: index,
        known: property && known.get(identityOf(property)),
      };
    });
    const compared = current.flatMap((entry): Listed[] => {
      const [warnings, property] = [comparisons.get(entry.id), entry.run.request.properties?.[0]];
      if (!warnings || !property) return [];
      return [
        {
          key: `run ${entry.id}`,
          name: property.name,
          kind: 'equivalence',
          property,
          warnings,
          known: { entry, finding: entry.run.findings[0] },
        },
      ];
    });
    return [...compared, ...typed, ...own];
  }, [data, input, runs, comparisons]);
}

/** A verdict beats none, then a run that is still going, then a later run. */
function bestFindings(runs: readonly RunEntry[]): Map<string, Known> {
  const rank = ({ finding, entry }: Known): number => (finding.verdict !== 'unknown' ? 2 : Number(isActive(entry)));
  const best = new Map<string, Known>();
  for (const entry of runs) {
    for (const [index, property] of (entry.run.request.properties ?? []).entries()) {
      const known = { entry, finding: entry.run.findings[index] };
      const other = best.get(identityOf(property));
      if (!other || rank(known) >= rank(other)) best.set(identityOf(property), known);
    }
  }
  return best;
}
