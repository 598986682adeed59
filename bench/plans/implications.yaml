# The fraction of all states that implications leaves
sweep: 1
circuits: ../../../shared/circuits/iscas/s{298,382,641,1238,1423,13207,15850}.bench
runs:
  - { strategy: implications }
  - { name: k = 2, strategy: implications, options: { k: 2 } }
  - { name: Ideal, strategy: implications, options: { ideal: true } }
limits: { seconds: 10 }
columns: [fraction, seconds]
