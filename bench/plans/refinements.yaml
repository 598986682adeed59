# The bound of tmbm in bits, as its refinements are turned on one after another
sweep: 1
circuits: ../../../shared/circuits/iscas/s{1423,3271,3330,4863,13207,15850,38584}.bench
runs:
  - name: Disjoint blocks
    strategy: tmbm
    options: { frames: 0, equal-latches: false, overlap: 0, refine: 0, strengthen: none }
  - { name: Early frames, strategy: tmbm, options: { equal-latches: false, overlap: 0, refine: 0, strengthen: none } }
  - { name: Equal latches, strategy: tmbm, options: { overlap: 0, refine: 0, strengthen: none } }
  - { name: Overlap, strategy: tmbm, options: { refine: 0, strengthen: none } }
  - { name: Iteration, strategy: tmbm, options: { strengthen: none } }
  - { name: Clauses, strategy: tmbm }
  - { name: Clauses without iteration, strategy: tmbm, options: { refine: 0 } }
limits: { seconds: 60 }
columns: bits
