# The single-pass jacket of N. Stojić, PhD thesis, University of Kragujevac, 2022, Table 12, sized with its physics.
name: Dolomite kiln, as published
model: published
ambient: {temperature_c: 8}
kiln:
  diameter_m: 2.8
  emissivity: 0.8
  shell: dolomite_shell.csv
jacket:
  start_m: 3.9
  end_m: 19.35
  emissivity: 0.97
  insulation: {loss_fraction: 0.03}
  min_diameter_m: 2.86
