# The gap that bound leaves on circuits that no traversal finishes
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1423,5378,9234.1,13207.1,15850.1,38417}.bench
verb: bound
workers: 2
limits: { seconds: 60 }
columns: [bits, gap, by]
