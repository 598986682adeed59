# partitioned with splitting and the removal of λ-latches on and off
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1423,3330}.bench
runs:
  - { name: Defaults, strategy: partitioned }
  - { name: No splitting, strategy: partitioned, options: { threshold: 1000000000 } }
  - { name: λ-latches kept, strategy: partitioned, options: { lambda-threshold: 0 } }
limits: { seconds: 60, megabytes: 4096 }
columns: [result, steps, nodes, seconds]
