# disjunctive with its modes and its squaring on and off
sweep: 1
circuits: ../../../shared/circuits/iscas/s1512.bench
runs:
  - { name: Defaults, strategy: disjunctive }
  - { name: One mode, strategy: disjunctive, options: { modes: 1 } }
  - { name: No squaring, strategy: disjunctive, options: { squarings: 0 } }
limits: { seconds: 12 }
columns: [result, steps, seconds]
