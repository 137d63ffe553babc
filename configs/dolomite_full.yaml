# The example in three dimensions, with its hood, gravity and rotation.
name: Dolomite kiln in three dimensions
ambient: {temperature_c: 8}
kiln:
  diameter_m: 2.8
  emissivity: 0.8
  runout_m: 0.01
  speed_rpm: 0.85
  shell: dolomite_shell.csv
jacket:
  start_m: 3.9
  end_m: 19.35
  emissivity: 0.97
  min_diameter_m: 2.86
  # eccentricity_m: 0.01
  # hood: {width_m: 0.64, height_m: 0.64, duct_m: 0.68}
cfd:
  geometry: full
  ranks: 2
