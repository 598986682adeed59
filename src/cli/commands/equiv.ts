import type { Command } from 'commander';

export function addEquiv(_program: Command): void {}
