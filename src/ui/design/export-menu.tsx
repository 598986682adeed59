import { Download } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { IconButton } from './button.tsx';
import { download } from './download.ts';
import { Menu, MenuItem } from './menu.tsx';
import { standaloneSvg } from './svg-export.ts';

interface ExportMenuProps {
  /** The file's name without its extension. */
  readonly name: string;
  readonly svgRef?: RefObject<SVGSVGElement | null>;
  /** `MenuItem`s for further formats. */
  readonly children?: ReactNode;
}

export function ExportMenu({ name, svgRef, children }: ExportMenuProps): ReactNode {
  const saveSvg = (): void => {
    if (svgRef?.current) download(`${name}.svg`, standaloneSvg(svgRef.current), 'image/svg+xml');
  };
  return (
    <Menu trigger={<IconButton icon={Download} label="Export" />}>
      {svgRef && <MenuItem label="SVG" onSelect={saveSvg} />}
      {children}
    </Menu>
  );
}
