# A made-up 4.4 m cement kiln with a hot spot in its burning zone, as where coating has fallen.
name: Cement kiln with a hot spot
ambient: {temperature_c: 20, wind_m_s: 2}
kiln:
  diameter_m: 4.4
  emissivity: 0.85
  runout_m: 0.015
  shell:
    - {length_m: 3, temperature_c: 240}
    - {length_m: 3, temperature_c: 290}
    - {length_m: 1.5, temperature_c: 390}
    - {length_m: 3, temperature_c: 310}
    - {length_m: 3.5, temperature_c: 320}
    - {length_m: 4, temperature_c: 270}
jacket:
  emissivity: 0.9
  insulation: {thickness_m: 0.08}
  min_diameter_m: 4.48
cfd:
  resize: true
