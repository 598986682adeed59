# How far auto gets in five minutes on circuits that it was not developed on
sweep: 1
circuits:
  - ../../../shared/circuits/iscas/s{1423,3384,6669}.bench
  - ../../../shared/circuits/blif/s5378.blif # The papers' s5378, with 164 latches
load: { init: 0 }
runs: { strategy: auto }
limits: { seconds: 300 }
columns: [result, stopped, nodes]
