# meta with layers on and off, and bfs; each result's JSON has the nodes of every step
sweep: 1
circuits: ../../../shared/circuits/iscas/s{3271,3330}.bench
runs:
  - { name: Layers, strategy: meta }
  - { name: One layer, strategy: meta, options: { layer-size: 1000000 } }
  - { strategy: bfs }
limits: { steps: 5, seconds: 30 }
columns: [result, steps, nodes, seconds]
