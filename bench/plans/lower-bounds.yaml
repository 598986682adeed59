# The states that each method reaches in a minute with its defaults
sweep: 1
circuits:
  - ../../../shared/circuits/iscas/s{1423,3271,3330}.bench
  - ../../../shared/circuits/blif/s5378.blif # The papers' s5378, with 164 latches
load: { init: 0 }
runs: { strategy: [high-density, pobdd, partitioned, disjunctive, meta] }
workers: 2
limits: { seconds: 60 }
columns: [result, steps, megabytes]
