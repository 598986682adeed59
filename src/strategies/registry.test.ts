import { expect, it } from 'vitest';
import { describeStrategy, optionRange } from '../framework/description.ts';
import { strategies } from './registry.ts';

const INTRODUCTION = `# Strategies

This page is made from the strategies' own tables by \`npm run docs\`. Choose one with \`--strategy ID\`, and set its options
with \`--set NAME=VALUE\`. How each works, and where it departs from its paper, is in [images](images.md),
[partitioning](methods/partitioning.md), [high density](methods/high-density.md), [projections](methods/projections.md),
[implications](methods/implications.md), [BDD checkers](methods/bdd-checkers.md), [SAT checkers](methods/sat-checkers.md)
and [equivalence](equivalence.md).`;

const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((cells) => row(...cells)).join('\n');

function section({ id, title, summary, source, options }) {
  const rows = options.map((option) => [
    `\`${option.name}\``,
    String(option.default),
    optionRange(option),
    option.help,
  ]);
  return [
    `## ${id}`,
    `**${title}.** ${summary}`,
    `From ${source}.`,
    table(['Option', 'Default', 'Values', 'Meaning'], rows),
  ];
}

it('has a reference page that is up to date (npm run docs)', async () => {
  const described = strategies.map(describeStrategy);
  const overview = described.map(({ id, title, verbs, decides }) => [
    `[${id}](#${id})`,
    title,
    verbs.join(', '),
    decides.join(', '),
  ]);
  const page = [INTRODUCTION, table(['Id', 'Method', 'Verbs', 'Properties'], overview), ...described.flatMap(section)];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/strategies.md');
});

it('has unique ids, and every strategy checks or compares', () => {
  expect(new Set(strategies.filter(({ check, equiv }) => check ?? equiv).map(({ id }) => id)).size).toBe(
    strategies.length,
  );
});
