# The bound of mbm with and without auxiliary variables
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1423,13207,15850}.bench
runs: { strategy: mbm, options: { auxiliary: [none, auto] } }
columns: [result, seconds]
