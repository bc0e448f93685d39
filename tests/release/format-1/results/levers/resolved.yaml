format: 1
name: Small farm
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
  services:
    service: {every_days: 365, work_h: 20, technicians: 3, vessel: ctv}
technicians: {count: 6, cost_per_person_year: 80000, shift: '07:00-19:00'}
vessels:
  ctv: {count: 1, day_rate: 1750, speed_kn: 20, seats: 12, max_wave_height_m: 1.5}
policy: {name: corrective}
variants:
  better-boat: {vessels.ctv.max_wave_height_m: 2.5}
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
