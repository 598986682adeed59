/** A run that never uses the idea that its method is named for is easily misread, so its result says so. */
import type { OptionValue } from './options.ts';

export interface UnusedTechnique {
  /** In lower case: "squaring". */
  readonly technique: string;
  /** A clause: "no mode took 6 images in a row". */
  readonly because: string;
  /** The strategy's option that would change that, and a value to try. */
  readonly option: string;
  readonly value: OptionValue;
}

export class TechniqueLog {
  private readonly advice = new Map<string, UnusedTechnique>();
  private readonly inPlay = new Set<string>();

  /** Why a technique has not been used so far. Say it early, as a limit may end the run anywhere. The last reason stands. */
  unused(technique: string, advice: Omit<UnusedTechnique, 'technique'>): void {
    this.advice.set(technique, { technique, ...advice });
  }

  /** For good, whatever is said before or after. */
  used(technique: string): void {
    this.inPlay.add(technique);
  }

  get neverUsed(): UnusedTechnique[] {
    return [...this.advice.values()].filter(({ technique }) => !this.inPlay.has(technique));
  }
}

export const unusedSentence = ({ technique, because }: UnusedTechnique): string =>
  `This run made no use of ${technique}: ${because}.`;
