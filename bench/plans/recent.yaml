# Recent competition models under auto
sweep: 1
circuits: ../../../shared/models/hwmcc/*.aig
verb: check
runs: { strategy: auto }
workers: 2
limits: { seconds: 10 }
columns: [result, by, process-seconds]
