# Every property of the competition models
sweep: 1
circuits: ../../../shared/circuits/{hwmcc08,hwmcc20,hwmcc11-multi,liveness}/*.aig
verb: check
runs: { strategy: bfs }
workers: 2
limits: { seconds: 10 }
