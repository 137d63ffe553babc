# The diameters and air flow of Stojić (2022), Table 12, rated with the default physics.
name: Dolomite kiln, with the published jacket
ambient: {temperature_c: 8}
kiln:
  diameter_m: 2.8
  emissivity: 0.8
  shell: dolomite_shell.csv
jacket:
  start_m: 3.9
  emissivity: 0.97
  insulation: {thickness_m: 0.05}
  air_flow_kg_s: 6.16
  hood_m: 10.542
  # damper: {side: start, loss_coefficient: 0.2}
  segments:
    - {length_m: 1.3, diameter_m: 2.894}
    - {length_m: 2, diameter_m: 2.886}
    - {length_m: 2.43, diameter_m: 2.869}
    - {length_m: 2.43, diameter_m: 2.860}
    - {length_m: 2.43, diameter_m: 2.876}
    - {length_m: 2.43, diameter_m: 2.899}
    - {length_m: 2.43, diameter_m: 2.925}
