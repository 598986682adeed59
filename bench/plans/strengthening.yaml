# The bound of mbm under each kind of strengthening, on circuits of that method's paper
sweep: 1
circuits: ../../../shared/circuits/hwmcc08/pdtpms{bufferalloc,eisenberg}.aig
runs:
  - { strategy: mbm }
  - { strategy: mbm, options: { strengthen: [gen-r, gen], cubes: [500, 5000] } }
limits: { seconds: 15 }
columns: [result, stopped, seconds]
