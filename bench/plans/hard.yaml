# The circuits that took the papers hours, in a minute and 2 GB
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1269,1512,3271,3330,4863}.bench
runs:
  - { strategy: bfs }
  - { name: auto, strategy: auto, workers: 2 }
limits: { seconds: 60, megabytes: 2048 }
columns: [result, by, steps, process-seconds, megabytes]
