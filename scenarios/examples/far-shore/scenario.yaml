# 64 turbines of 15 MW, 100 km from port: transfer vessels against a service vessel and a helicopter.
# The farm is invented, and its rates and prices are illustrative.
format: 1
name: Far-shore farm
currency: EUR
years: 10
replications: 8
seed: 1

site:
  port_distance_km: 100
  latitude_deg: 55
  weather: generic-offshore
  price_per_mwh: 80

forecast: {wave_error_m: 0.2, wind_error_m_s: 1.5}

farm:
  turbines: 64
  turbine: generic-15mw
  layout: {turbines_per_string: 8, spacing_km: 1.7}
  wake_loss: 0.08
  components:
    turbine:
      failures:
        remote-reset: {rate_per_year: 6, work_h: 2}
        manual-reset: {rate_per_year: 3, work_h: 3, technicians: 2, vessel: [sov, ctv, helicopter]}
        minor-repair: {rate_per_year: 2, work_h: 7.5, technicians: 3, vessel: [sov, ctv, helicopter], parts_cost: 8000}
        major-repair: {rate_per_year: 0.3, work_h: 24, technicians: 4, vessel: [sov, ctv], parts_cost: 70000}
    main-component:
      failures:
        exchange:
          rate_per_year: 0.04
          work_h: 30
          vessel: jack-up
          parts_cost: 1200000
          spare_part: main-component
          unbroken_window: true
          renews: true
  services:
    annual-service: {every_days: 365, work_h: 40, technicians: 3, vessel: [sov, ctv], parts_cost: 25000}

technicians: {count: 24, cost_per_person_year: 110000, shift: "07:00-19:00"}

spare_parts:
  main-component: {stock: 2, lead_time_days: 120, holding_cost_per_part_year: 90000}

vessels:
  ctv:  # crew transfer vessels
    count: 2
    day_rate: 4500
    speed_kn: 24
    seats: 12
    max_wave_height_m: 1.75
    min_work_window_h: 2
    fuel: {transit_l_per_h: 320, on_site_l_per_h: 80, price_per_l: 0.8}
  sov:  # service operation vessel; a variant hires it
    kind: service
    count: 0
    day_rate: 32000
    speed_kn: 11
    seats: 24
    max_wave_height_m: 3
    max_wind_speed_m_s: 20
    transfer_minutes: 20
    min_work_window_h: 2
    port_call: {every_days: 28, duration_h: 12, cost: 15000}
    crew_change: {every_days: 14, duration_h: 4, cost: 10000}
    fuel: {transit_l_per_h: 600, on_site_l_per_h: 200, idle_l_per_h: 100, price_per_l: 0.8}
  helicopter:  # a variant hires it
    kind: helicopter
    count: 0
    day_rate: 7000
    cost_per_transit_h: 1500
    speed_kn: 125
    seats: 3
    max_wind_speed_m_s: 20
    transfer_minutes: 10
    min_work_window_h: 2
    fuel: {transit_l_per_h: 320, on_site_l_per_h: 0, price_per_l: 1.1, co2_kg_per_l: 2.53}
  jack-up:
    day_rate: 250000
    speed_kn: 9
    max_wave_height_m: 2.5
    max_wind_speed_m_s: 14
    shift: "00:00-24:00"
    transfer_minutes: 180  # jacking up or down
    charter: {mobilisation_days: 45, mobilisation_cost: 800000, duration_days: 10}
    fuel: {transit_l_per_h: 1200, on_site_l_per_h: 350, idle_l_per_h: 250}

policy: {name: corrective}

optimize:  # for `windkeep optimize`: boats, a helicopter beside them, or a service vessel?
  parameters:
    fleet:
      choices:
        boats: {vessels.ctv.count: {low: 1, high: 5}}
        helicopter: {vessels.ctv.count: {low: 1, high: 5}, vessels.helicopter.count: 1}
        service-vessel: {vessels.ctv.count: 0, vessels.sov.count: 1, technicians.cost_per_person_year: 220000}
    technicians.count: {low: 8, high: 48, step: 4}
  minimise: cost_per_year
  maximise: availability_energy
  population: 12
  generations: 6
  replications: 24
  final_replications: 48
  front_size: 6

variants:
  more-ctvs: {vessels.ctv.count: 3, technicians.count: 36}
  helicopter: {vessels.helicopter.count: 1}  # takes small jobs when the transfer vessels cannot
  service-vessel:
    vessels.ctv.count: 0
    vessels.sov.count: 1
    technicians.cost_per_person_year: 220000  # two crews take turns aboard
