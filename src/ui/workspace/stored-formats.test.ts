import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../panes/layout.ts';
import { fromFragment, toFragment } from './link.ts';
import { netlistDigest } from './netlist-digest.ts';
import { fromDocument, fromJson } from './read-document.ts';
import { completeWorkspace } from './workspace.ts';
import { toDocument } from './write-document.ts';

// The fixtures are frozen: users hold files and links like them.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const document = JSON.parse(fixture('version-1.ringside'));
const { format, version, ...fields } = document;
const NO_RESULTS = { runs: [], ties: {}, sweeps: [] };
const workspace = { ...fields, scratchpad: [], projection: [], ...NO_RESULTS };
const second = { ...JSON.parse(fixture('version-2.ringside')), version: 3, ...NO_RESULTS };
const third = JSON.parse(fixture('version-3.ringside'));
const link = fixture('version-1.link').trim();

describe('a workspace file', () => {
  test('of version 1 opens with every field', () => {
    expect(fromJson(fixture('version-1.ringside'), 'It')).toEqual(workspace);
  });

  test('is written without the key of its autosave', () => {
    expect(toDocument({ ...workspace, id: 'w1' })).toEqual({ format, version: 3, ...workspace });
  });

  test('of version 2 opens with every field, also from a link', async () => {
    expect(toDocument(fromJson(fixture('version-2.ringside'), 'It'))).toEqual(second);
    expect(toDocument(await fromFragment(fixture('version-2.link').trim()))).toEqual(second);
  });

  test('of version 3 opens with its runs, ties, plan and results, also from a link and an autosave', async () => {
    const opened = fromJson(fixture('version-3.ringside'), 'It');
    expect(toDocument(opened)).toEqual(third);
    expect(opened.runs.map(({ job }) => job.hash)).toEqual(
      third.runs.map(() => netlistDigest(opened.files, opened.main)),
    );
    expect(await fromFragment(fixture('version-3.link').trim())).toEqual(opened);
    expect(fromDocument(JSON.parse(fixture('version-3.autosave.json')).stores.documents.w3, 'It')).toEqual(opened);
  });

  test('with a damaged run opens with the others', () => {
    const runs = third.runs.with(0, { ...third.runs[0], curve: [{ step: 1e12, seconds: 1 }] });
    expect(fromDocument({ ...third, runs }, 'It').runs).toEqual(third.runs.slice(1));
  });

  test('needs only its files, and may hold fields that a later release adds', () => {
    const read = fromDocument({ format, version, files: workspace.files, colour: 'red' }, 'It');
    expect(read).toMatchObject({ main: 'bit.blif', verb: 'reach', strategy: 'bfs', layout: LAYOUTS.explore });
  });

  test('with a damaged layout still opens', () => {
    expect(fromDocument({ ...document, layout: [{ size: -1 }] }, 'It')).toEqual({
      ...workspace,
      layout: LAYOUTS.explore,
    });
  });

  test.each([
    [{ version: 4 }, 'It was made by a newer Ringside (version 4'],
    [{ format: 'other' }, 'It is not a Ringside workspace.'],
    [{ files: [] }, 'It is damaged: its "files" is missing or wrong.'],
    [{ limits: { seconds: 'ten' } }, '"limits.seconds"'],
    [{ workers: 5000 }, '"workers"'],
    [{ main: 'gone.blif' }, 'its main file, gone.blif, is not among its files'],
    [{ files: [workspace.files[1], workspace.files[1]] }, 'two of its files have one name'],
  ])('with %j is refused with the cause', (change, message) => {
    expect(() => fromDocument({ ...document, ...change }, 'It')).toThrow(message);
  });

  test('that is cut short says so', () => {
    expect(() => fromJson(fixture('version-1.ringside').slice(0, 200), 'It')).toThrow('It is damaged: it is cut short');
  });
});

describe('a link', () => {
  test('of version 1 opens with every field', async () => {
    expect(await fromFragment(link)).toEqual(workspace);
  });

  test('that its results would make long has only the pinned and the tied runs', async () => {
    const short = fromDocument(third, 'It');
    expect(await fromFragment(await toFragment(short))).toEqual(short);
    const [noise] = fc.sample(fc.base64String({ minLength: 12_000, size: 'xsmall' }), { seed: 1, numRuns: 1 });
    const long = { ...short, sweeps: [{ name: noise, jobs: [] }] };
    expect(await fromFragment(await toFragment(long))).toEqual({ ...short, runs: short.runs.slice(0, 2), sweeps: [] });
  });

  test('carries any text in characters that no program escapes', async () => {
    const carries = fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
      const given = completeWorkspace({ files: [{ name: 'a.bench', text }] });
      const fragment = await toFragment(given);
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      expect(await fromFragment(fragment)).toEqual(given);
    });
    await fc.assert(carries, { seed: 1, numRuns: 30 });
  });

  test('that is cut or changed anywhere is refused', async () => {
    for (let at = 4; at < link.length - 2; at += 17) {
      const changed = link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1);
      await expect(fromFragment(link.slice(0, at))).rejects.toThrow('This link is damaged');
      await expect(fromFragment(changed)).rejects.toThrow('This link is damaged');
    }
  });

  test('from a later release says so', async () => {
    await expect(fromFragment('#v2=anything')).rejects.toThrow('newer Ringside');
  });

  test('is neither made nor unpacked past its limit', async () => {
    const huge = completeWorkspace({ files: [{ name: 'a.bench', text: ' '.repeat(51_000_000) }] });
    await expect(toFragment(huge)).rejects.toThrow('too large for a link');
    const packed = deflateSync(JSON.stringify(toDocument(huge)), { level: 1 }).toString('base64url');
    await expect(fromFragment(`#v1=${packed}`)).rejects.toThrow('This link is damaged');
  });
});
