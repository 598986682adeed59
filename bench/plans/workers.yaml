# Partitioned traversal on one worker and on two, three times each
sweep: 1
circuits: ../../../shared/circuits/iscas/s1423.bench
runs:
  - { name: 10 steps, strategy: partitioned, limits: { steps: 10 } }
  - { name: 11 steps, strategy: partitioned, limits: { steps: 11 } }
seeds: [0, 1, 2]
workers: [1, 2]
columns: [result, process-seconds]
