building:
  file: null
  storeys: 2
  typical_floor: null
  column_factor: 1.0
  storey_height_m: 3.2
  ground_storey_height_m: null
  bays_x_m: [4.0, 4.0]
  bays_y_m: [4.0]
  column_mm: [400.0, 400.0]
  column_shape: rectangular
  beam_mm: [300.0, 450.0]
  perimeter_column_mm: null
  perimeter_beam_mm: null
  open_storey_column_factor: 1.0
  slab_mm: 150.0
  fck_mpa: 25.0
  modulus_mpa: null
  concrete_kn_m3: 25.0
  finishes_kn_m2: 1.0
  roof_finishes_kn_m2: 1.5
  imposed_kn_m2: 3.0
  roof_imposed_kn_m2: 1.5
  floor_weights_kn: null
  storey_stiffness_kn_m: null
  storey_stiffness_y_kn_m: null
  table: null
  table_units: null
  table_order: null
  table_heights: null
  table_columns: null
  table_cases: null
  table_sheet: null
  table_decimal: null
  plan: rectangle
  plan_cut_bays: null
  frame_spacing_m: 4.0
  setback_storey: null
  setback_bays: 1
  setback_sides: [right]
  setback_every: null
  removed_columns: []
  balcony_m: 0.0
  balcony_sides: [front]
  balcony_imposed_kn_m2: 4.0
  secondary_beams: 0
  secondary_direction: y
  secondary_beam_mm: [230.0, 350.0]
  secondary_ends: continuous
  plinth_m: 0.0
  plinth_beam_mm: null
  parapet_kn_m: 0.0
  roof_loads: []
  sections: []
  line_loads: []
infill: {pattern: full, open_storey: 1, layout: perimeter, thickness_mm: 230.0, inner_thickness_mm: null,
  modulus_mpa: null, brick_mpa: 10.0, mortar_mpa: 7.5, density_kn_m3: 20.0, add_weight: false,
  strut: is1893, strut_width_m: null, opening_ratio: 0.0, opening_factor: auto, open_storey_layout: none,
  open_storey_thickness_mm: null, height_ratio: 1.0, part_height_storeys: ground}
ground: {slope_deg: 0.0, direction: y, column_heights_m: null, layout: step_back,
  min_column_m: 0.5, height_from: highest_footing, stub_column_m: null, cut_bay: 2,
  cut_storeys: 1, support: fixed, springs_kn_m: null, springs_knm_rad: null, footing_m: auto,
  embedment_m: 0.0, shear_wave_m_s: null, shear_modulus_ratio: 1.0, soil_kn_m3: 18.0,
  poisson: 0.3}
walls: {position: none, direction: both, storeys: all, thickness_mm: 200.0, cracked_factor: 0.7}
braces: {position: none, direction: both, storeys: all, area_mm2: 2000.0, modulus_mpa: 200000.0,
  acting: tension}
jackets: {storeys: none, thickness_mm: 100.0, steel_percent: 1.0, link_spacing_mm: 100.0}
site: {zone: V, soil: medium, foundation: raft, spectrum: null, spectrum_kind: shape,
  spectrum_units: null, spectrum_axis: null, spectrum_column: null}
code: {edition: 2016, importance: 1.0, reduction: auto, performance: 1.0, period: auto,
  period_y: null, scale_to_static: true, accidental_torsion: true, short_period_floor: fundamental,
  system: auto, storey_stiffness: held_below, coefficient_curve: null}
analysis:
  model: frame
  methods: [static, spectrum, history, wind, pushover, nonlinear_history, ida]
  combination: null
  damping: 0.05
  modes: all
  cracked: null
  shear_deformation: true
  rigid_zone: 0.0
  p_delta: false
  slab: none
  given_modes: null
  hand_method: true
history: {record: null, scaling: pga, pga_g: 0.3, fit_periods_s: null, reduced: auto,
  own_spectrum: false, seed: 1, duration_s: 15.0, dt_s: null, units: null, column: null,
  channel: null}
wind: {edition: 2015, speed_m_s: 44.0, terrain: 2, risk: general, force_coefficient: auto,
  topography: flat, hill_slope_deg: null, hill_factor: null, cyclone: none, directionality_factor: auto,
  area_factor: auto, combination_factor: 0.9}
design: {enabled: true, fy_mpa: 500, beam_cover_mm: 25.0, column_cover_mm: 40.0, slab_cover_mm: 20.0,
  footing_cover_mm: 50.0, bearing_kn_m2: 200.0, effective_length_factor: 1.2, lap_allowance: 0.1,
  ductile: auto, vertical: auto, orthogonal: false, continuous_coefficients: false,
  soft_storey_factor: null}
nonlinear:
  hinges: asce41
  hardening: 0.02
  gravity: true
  p_delta: true
  step_s: null
  collapse_drift: 0.1
  free_vibration_s: null
  designed_as: modelled
  designed_zone: null
  designed_edition: null
  designed_without: []
  column_steel_percent: null
  beam_top_steel_percent: null
  beam_bottom_steel_percent: null
  wall_steel_percent: null
  column_link_spacing_mm: null
  beam_link_spacing_mm: null
  link_mm: 8.0
  concrete_factor: 1.5
  steel_factor: 1.25
  bed_joint_mpa: null
  brace_yield_mpa: 275.0
  brace_slenderness: 100.0
  column_moment_knm: null
  beam_moment_knm: null
  wall_moment_knm: null
  column_shear_kn: null
  strut_strength_kn: null
  storey_strength_kn: null
pushover:
  pattern: mode
  roof_drift: 0.04
  directions: [x]
  senses: [positive]
  target_method: coefficient
  behaviour_type: B
  hazard_factor: 1.0
ida:
  intensity: sa
  period_s: null
  drift_limits: [0.01, 0.02, 0.04]
  directions: [x]
  records: 11
  stripes_g: null
  tolerance: 0.1
  highest_g: 10.0
  added_dispersion: 0.3
  confidence: 0.9
style:
  width_mm: 150.0
  max_height_mm: 210.0
  font: serif
  font_pt: 10.0
  colour: true
  dpi: 300
  formats: [pdf, png]
output:
  report: false
  verbose: false
  tables: [members, ground_columns, design, quantities, totals, hinges, pushover_fragility]
sweep:
  name: every_table
  grid:
    history:
      record: [artificial_1, artificial_2]
  variants:
    Bare: {infill.pattern: bare}
    Open: {infill.pattern: open_ground}
