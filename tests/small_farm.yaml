format: 1
name: Small farm
currency: GBP
years: 2
replications: 4
site:
  port_distance_km: 20
  price_per_mwh: 90

farm:
  turbines: 3
  turbine: v90-3mw
  life_years: 2
  components:
    drivetrain:
      failures:
        repair: {rate_per_year: 3, work_h: 7.5, technicians: 2, vessel: ctv, parts_cost: 1000}
        replacement: {rate_per_year: 0.2, work_h: 52, vessel: hlv, parts_cost: 300000}
  services:
    service: {every_days: 365, work_h: 20, technicians: 3, vessel: ctv}

technicians: {count: 6, cost_per_person_year: 80000}

vessels:
  ctv: {day_rate: 1750, speed_kn: 20, seats: 12, max_wave_height_m: 1.5}
  hlv:
    day_rate: 150000
    speed_kn: 11
    max_wave_height_m: 2
    charter: {mobilisation_days: 30, duration_days: 14}

variants:
  dearer-boat: {vessels.ctv.day_rate: 2750}
  better-boat: {vessels.ctv.max_wave_height_m: 2.5}
