/** The address of one scene without the IDE around it: `?embed=rings,bdd&step=3&set=ring`, then a link's fragment. */
export interface EmbeddedScene {
  /** The layout's leading panes if empty. */
  readonly panes: readonly string[];
  readonly step?: number;
  readonly set?: string;
}

const FRAME_HEIGHT = 520;

export function embeddedSceneOf(address: string): EmbeddedScene {
  const fields = new URL(address).searchParams;
  const step = fields.get('step') ?? '';
  return {
    panes: [...new Set(fields.get('embed')?.split(',').filter(Boolean))],
    step: /^\d+$/.test(step) ? Number(step) : undefined,
    set: fields.get('set') ?? undefined,
  };
}

/** `address` opens the workspace or the lesson's page in the IDE. */
export function embedCode(address: string, title: string, { panes, step, set }: EmbeddedScene): string {
  const url = new URL(address);
  url.searchParams.set('embed', panes.join());
  if (step !== undefined) url.searchParams.set('step', String(step));
  if (set !== undefined) url.searchParams.set('set', set);
  const escaped = (text: string): string => text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<iframe src="${escaped(url.href.replaceAll('%2C', ','))}" title="${escaped(title)}" width="100%" height="${FRAME_HEIGHT}" style="border: 1px solid #ccc" loading="lazy" allow="clipboard-write; fullscreen"></iframe>`;
}

export function withoutEmbedding(address: string): string {
  const url = new URL(address);
  for (const field of ['embed', 'step', 'set']) url.searchParams.delete(field);
  return url.href;
}
