format: 1
name: A farm with a plan block
currency: GBP
years: 1
replications: 2
seed: 3
site: {port_distance_km: 20, latitude_deg: 55, price_per_mwh: 90, weather: generic-offshore}
farm:
  turbines: 3
  turbine: v90-3mw
  components:
    drivetrain:
      failures:
        repair: {rate_per_year: 6, work_h: 7.5, technicians: 2, vessel: ctv, parts_cost: 1000}
        reset: {rate_per_year: 7, work_h: 2}
        replacement: {rate_per_year: 0.5, work_h: 30, vessel: hlv, parts_cost: 300000}
  services:
    service: {every_days: 365, work_h: 20, technicians: 3, vessel: ctv}
technicians: {count: 6, cost_per_person_year: 80000, shift: '07:00-19:00'}
vessels:
  ctv: {count: 1, day_rate: 1750, speed_kn: 20, seats: 12, max_wave_height_m: 1.5}
  hlv:
    day_rate: 1500
    speed_kn: 11
    charter: {mobilisation_days: 10, duration_days: 14}
policy: {name: corrective}
variants:
  better-boat: {vessels.ctv.max_wave_height_m: 2.5}
  own-plan:
    policy:
      name: planned
      jobs:
      - {turbine: 1, service: service, week: 22}
      charters:
        hlv:
        - {month: 6, days: 14}
sweep:
  parameters:
    vessels.ctv.max_wave_height_m: {low: 1.5, high: 2.5, steps: 2}
optimize:
  parameters:
    vessels.ctv.count: {low: 1, high: 2}
    technicians.count: {low: 3, high: 6}
  minimise: cost_per_year
  maximise: availability_time
  constraints: technicians.count <= 12 * vessels.ctv.count
  population: 4
  generations: 2
  final_replications: 2
plan:
  service: service
  schedule: {start: 05-01, weeks: 8, demand_mw: 1}
  market: {start: 07-01, days: 10, turbines: 1}
  charter: {months: 12, scenarios: 3}
