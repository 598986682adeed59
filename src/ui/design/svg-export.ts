/** A picture of the page as a file that stands alone: styles written out, the whole extent, and its pane's legend below. */
import { tokenValue } from './theme.ts';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const INHERITED = `fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap
  stroke-linejoin paint-order font-family font-size font-style font-weight text-anchor visibility`.split(/\s+/);
const NOT_INHERITED = new Map([
  ['opacity', '1'],
  ['dominant-baseline', 'auto'],
  ['vector-effect', 'none'],
  ['stop-color', 'rgb(0, 0, 0)'],
]);
const MARGIN = 12;
const LEGEND_LINE = 18;
const LEGEND_TEXT_INDENT = 22;

export function standaloneSvg(svg: SVGSVGElement): string {
  const picture = styledCopy(svg);
  const moved = picture.querySelector('[data-extent]');
  moved?.removeAttribute('transform');
  const extent = moved?.getAttribute('data-extent')?.split(',').map(Number);
  const [width, height] = extent?.slice(2) ?? [svg.clientWidth, svg.clientHeight];
  setAttributes(picture, { x: MARGIN, y: MARGIN, width, height, overflow: 'visible' });
  if (extent) picture.setAttribute('viewBox', extent.join(' '));

  const legend = legendOf(svg, Math.max(width, 320));
  legend.group.setAttribute('transform', `translate(${MARGIN} ${height + 2 * MARGIN})`);
  const size = { width: Math.max(width, legend.width) + 2 * MARGIN, height: height + legend.height + 2 * MARGIN };
  const file = create('svg', { ...size, viewBox: `0 0 ${size.width} ${size.height}` });
  file.append(create('rect', { ...size, fill: tokenValue('--surface') }), picture, legend.group);
  return new XMLSerializer().serializeToString(file);
}

function styledCopy(svg: SVGSVGElement): SVGSVGElement {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll('*')];
  for (const [index, original] of [svg, ...svg.querySelectorAll('*')].entries()) {
    const style = getComputedStyle(original);
    const parentStyle = index > 0 && original.parentElement ? getComputedStyle(original.parentElement) : undefined;
    const element = copies[index];
    for (const name of ['class', 'style', 'tabindex', 'role']) element.removeAttribute(name);
    for (const name of [...INHERITED, ...NOT_INHERITED.keys()]) {
      const value = style.getPropertyValue(name);
      if (value === (NOT_INHERITED.get(name) ?? parentStyle?.getPropertyValue(name))) element.removeAttribute(name);
      else element.setAttribute(name, portable(value));
    }
    if (style.display === 'none') element.setAttribute('display', 'none');
  }
  return copy;
}

/** Mixed colours compute to `color(srgb …)`, which drawing programs do not read. */
function portable(value: string): string {
  const [red, green, blue, alpha = 1] = value.startsWith('color(srgb') ? (value.match(/[\d.]+/g) ?? []) : [];
  if (blue === undefined) return value;
  const channels = [red, green, blue].map((channel) => Math.round(Number(channel) * 255));
  return alpha === 1 ? `rgb(${channels})` : `rgba(${channels},${alpha})`;
}

function legendOf(svg: SVGSVGElement, room: number): { group: SVGElement; width: number; height: number } {
  const group = create('g', { 'font-family': 'Inter, sans-serif', 'font-size': 11, fill: tokenValue('--text-muted') });
  let [x, y, width] = [0, 0, 0];
  for (const item of svg.closest('[data-pane]')?.querySelectorAll('[data-legend] > li') ?? []) {
    const itemWidth = item.clientWidth + MARGIN;
    if (x > 0 && x + itemWidth > room) [x, y] = [0, y + LEGEND_LINE];
    const swatch = item.querySelector('svg');
    if (swatch) group.append(setAttributes(styledCopy(swatch), { x, y }));
    group.appendChild(create('text', { x: x + LEGEND_TEXT_INDENT, y: y + 10 })).textContent = item.textContent;
    x += itemWidth;
    width = Math.max(width, x);
  }
  return { group, width, height: width > 0 ? y + LEGEND_LINE + MARGIN / 2 : 0 };
}

type Attributes = Record<string, string | number>;

function create(tag: string, attributes: Attributes): SVGElement {
  return setAttributes(document.createElementNS(SVG_NAMESPACE, tag), attributes);
}

function setAttributes(element: SVGElement, attributes: Attributes): SVGElement {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}
