import { ChevronDown, LayoutGrid } from 'lucide-react';
import { Fragment, lazy, type ReactNode, Suspense, useState } from 'react';
import { Button } from '../design/button.tsx';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../design/menu.tsx';
import { attempt } from '../stores/notices.ts';
import { EXAMPLE_GROUPS } from './catalogue.ts';
import { openExample } from './open-example.ts';

const Gallery = lazy(() => import('./gallery.tsx'));

export function ExamplesMenu(): ReactNode {
  const [showsGallery, setShowsGallery] = useState(false);
  const trigger = (
    <Button variant="quiet">
      Examples
      <ChevronDown size={12} />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        <MenuItem icon={LayoutGrid} label="Gallery, with sizes…" onSelect={() => setShowsGallery(true)} />
        <MenuSeparator />
        {EXAMPLE_GROUPS.map(({ group, examples }) => (
          <Fragment key={group}>
            <MenuHeading>{group}</MenuHeading>
            {examples.map((example) => (
              <MenuItem key={example.id} label={example.title} onSelect={() => attempt(() => openExample(example))} />
            ))}
          </Fragment>
        ))}
      </Menu>
      <Suspense>{showsGallery && <Gallery onClose={() => setShowsGallery(false)} />}</Suspense>
    </>
  );
}
