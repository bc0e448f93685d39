# 50 turbines of age 8, three of them down, with a 97 % guarantee: the budget, the risk, and monitoring.
# The farm is invented, and its rates and prices are illustrative.
format: 1
name: Operating farm
currency: EUR
start: 2027-04-01
years: 1
replications: 200
seed: 1

site:
  port_distance_km: 30
  weather: generic-offshore
  price_per_mwh: 85

farm:
  turbines: 50
  turbine: generic-8mw
  age_years: 8
  year_to_year_cv: 0.3  # good and bad years, as on real farms
  wake_loss: 0.08
  components:
    turbine:
      failures:
        remote-reset: {rate_per_year: 5, work_h: 1}
        manual-reset: {rate_per_year: {mean: 2.5, sd: 0.3}, work_h: 2, technicians: 2, vessel: ctv}
        minor-repair:
          {rate_per_year: {mean: 1.2, sd: 0.2}, work_h: 6, technicians: 2, vessel: ctv, parts_cost: 4000}
    converter:
      failures:
        repair: {rate_per_year: {mean: 0.2, sd: 0.06}, work_h: 18, technicians: 3, vessel: ctv, parts_cost: 45000}
    gearbox:
      failures:
        replacement:
          weibull: {scale_years: 20, shape: 2.2}
          work_h: 40
          technicians: 4
          vessel: jack-up
          parts_cost: 650000
          spare_part: gearbox
          renews: true
  services:
    annual-service:
      {every_days: 365, season: {start: 04-01, end: 09-30}, spread_days: 140, work_h: 36, technicians: 3, vessel: ctv, parts_cost: 14000}

state:
  open_jobs:
    - {turbine: 3, task: gearbox.replacement, since: 2027-03-02}
    - {turbine: 17, task: converter.repair, since: 2027-03-27, worked_h: 6}
    - {turbine: 41, task: turbine.minor-repair, since: 2027-03-31}
  components: gearboxes.csv
  last_services:
    - {turbine: 12, service: annual-service, done: 2025-09-20}  # it was missed last summer
  spare_parts:
    - {part: gearbox, in_store: 1, on_order: 1, arrives: 2027-06-30}
  charters:
    - {vessel: jack-up, arrives: 2027-04-20}

contract:
  guarantee: 0.97
  basis: time
  damages_per_point: 600000
  cap_per_year: 1500000

technicians: {count: 16, cost_per_person_year: 95000, shift: "07:00-19:00"}

spare_parts:
  gearbox: {stock: 2, lead_time_days: 120, holding_cost_per_part_year: 30000}

vessels:
  ctv: {count: 2, day_rate: 3800, speed_kn: 24, seats: 12, max_wave_height_m: 1.5, min_work_window_h: 2}
  jack-up:
    day_rate: 130000
    speed_kn: 9
    max_wave_height_m: 2.5
    max_wind_speed_m_s: 14
    shift: "00:00-24:00"
    transfer_minutes: 180  # jacking up or down
    charter: {mobilisation_days: 40, mobilisation_cost: 400000, duration_days: 6}

finance:
  fixed_costs:
    insurance: {per_kw_year: 11}
    onshore-base: {per_year: 900000}

policy: {name: corrective}

variants:
  monitoring:  # a vendor's offer: vibration monitoring of the gearboxes
    farm.components.gearbox.failures.replacement.detection:
      share: 0.7
      warning_days: 90
      repair: {work_h: 30, technicians: 3, vessel: ctv, parts_cost: 90000}
      false_alarms_per_year: 0.2
      cost_per_turbine_year: 6000
  third-ctv: {vessels.ctv.count: 3, technicians.count: 22}
