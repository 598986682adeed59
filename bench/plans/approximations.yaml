# The fraction of all states that tmbm leaves
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1423,3271,3330,4863,13207,15850,38584}.bench
runs: { strategy: tmbm }
limits: { seconds: 60 }
columns: [fraction, seconds]
