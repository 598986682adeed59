import { beforeEach, expect, test } from 'vitest';
import { updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { allTabs, nameOfLayout } from './layout.ts';
import { closePane, showLayout, showPane } from './show-pane.ts';

const fronts = () => allTabs(useWorkspace.getState().layout).map(({ panes, front }) => front ?? panes[0]);

beforeEach(() => showLayout('explore'));

test('a pane behind a tab comes to the front, and the layout keeps its name', () => {
  showPane('image');
  expect(fronts()).toEqual(['editor', 'rings', 'bdd', 'image']);
  expect(nameOfLayout(useWorkspace.getState().layout)).toBe('explore');
});

test('a closed pane opens by its neighbour, but not over the pane that asked', () => {
  showPane('trace');
  showPane('properties', { beside: 'bdd' });
  expect(fronts()).toEqual(['editor', 'properties', 'bdd', 'trace']);
});

test('a pane that is a tab behind the one that asked moves out from under it', () => {
  showPane('schematic', { beside: 'editor' });
  expect(fronts()).toEqual(['editor', 'schematic', 'bdd', 'steps']);
});

test('with nowhere to share, a pane gets a place of its own', () => {
  updateWorkspace({ layout: [{ size: 1, panes: ['editor'] }] });
  showPane('rings', { beside: 'editor' });
  expect(fronts()).toEqual(['editor', 'rings']);
});

test('closing the last pane of a split removes the split', () => {
  for (const id of ['rings', 'bdd', 'steps', 'image']) closePane(id);
  expect(useWorkspace.getState().layout).toEqual([{ size: 30, panes: ['editor', 'schematic'] }]);
});
