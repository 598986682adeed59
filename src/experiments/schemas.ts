/** The parts that plans, result files and workspaces have in common. */
import * as z from 'zod/mini';

export const positive = z.number().check(z.positive());
export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodMiniNumber =>
  z.int().check(z.gte(least), z.lte(most));
/** Of states, in decimal. */
export const digits = z.string().check(z.regex(/^\d+$/));

export const optionValue = z.union([z.string(), z.number(), z.boolean()]);
export const optionValues = z.record(z.string(), optionValue);

export const LIMIT_FIELDS = { seconds: positive, steps: whole(0), megabytes: whole(1, 2 ** 20) };

/** YAML makes a number of `WIDTH: 8`. */
const asText = z.pipe(z.union([z.string(), z.number()]), z.transform(String));

export const LOAD_FIELDS = {
  init: z.literal([0, 1, 'free']),
  reset: z.string(),
  top: z.string(),
  clocks: z.enum(['one', 'free']),
  sources: z.array(z.string()),
  defines: z.record(z.string(), asText),
  parameters: z.record(z.string(), asText),
  includes: z.array(z.string()),
  task: z.string(),
};

export const PROPERTY_KINDS = ['bad', 'invariant', 'ctl', 'ltl'] as const;
export const SWEEP_VERBS = ['reach', 'check', 'bound'] as const;
