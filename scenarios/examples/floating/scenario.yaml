# 40 floating turbines of 15 MW, towed to port for major exchanges: tugs, berths, spares and a crane vessel.
# The farm is invented, and its rates and prices are illustrative.
format: 1
name: Floating farm
currency: EUR
years: 15
replications: 8
seed: 1

site:
  port_distance_km: 60
  weather: generic-offshore
  price_per_mwh: 110

farm:
  turbines: 40
  turbine: generic-15mw
  wake_loss: 0.06
  components:
    turbine:
      failures:
        manual-reset: {rate_per_year: 3, work_h: 3, technicians: 2, vessel: ctv}
        minor-repair: {rate_per_year: 2, work_h: 7.5, technicians: 3, vessel: ctv, parts_cost: 8000}
    main-component:
      failures:
        exchange:
          rate_per_year: 0.12
          work_h: 120
          technicians: 6
          vessel: tugs
          parts_cost: 1200000
          spare_part: main-component
          renews: true
    mooring:
      failures:
        line: {rate_per_year: 0.02, work_h: 24, vessel: anchor-handler, parts_cost: 400000, unbroken_window: true}
  services:
    annual-service: {every_days: 365, work_h: 40, technicians: 3, vessel: ctv, parts_cost: 25000}

technicians: {count: 24, cost_per_person_year: 110000, shift: "07:00-19:00"}

port: {berths: 1, berth_day_rate: 30000}  # with its crane

spare_parts:
  main-component: {stock: 2, lead_time_days: 150, holding_cost_per_part_year: 90000}

vessels:
  ctv: {count: 2, day_rate: 4500, speed_kn: 24, seats: 12, max_wave_height_m: 1.75, min_work_window_h: 2}
  tugs:  # the tugs for one tow, hired together
    day_rate: 70000
    speed_kn: 12
    max_wave_height_m: 2
    max_wind_speed_m_s: 15
    tow: {speed_kn: 3, disconnect_h: 18, reconnect_h: 24}
    charter: {mobilisation_days: 7, mobilisation_cost: 150000, duration_days: 5, finish_job: false}
  anchor-handler:
    day_rate: 60000
    speed_kn: 12
    max_wave_height_m: 2.5
    shift: "00:00-24:00"
    charter: {mobilisation_days: 14, mobilisation_cost: 200000, duration_days: 3}

policy: {name: corrective}

variants:
  two-berths: {port.berths: 2}
  more-spares: {spare_parts.main-component.stock: 4}
  summer-tows: {vessels.tugs.closed_season: {start: 11-01, end: 02-28}}
  crane-vessel:  # exchange at sea, with no tow
    farm.components.main-component.failures.exchange.vessel: crane-vessel
    vessels.crane-vessel:
      day_rate: 400000
      speed_kn: 10
      max_wave_height_m: 1.5
      max_wind_speed_m_s: 12
      shift: "00:00-24:00"
      charter: {mobilisation_days: 60, mobilisation_cost: 1500000, duration_days: 10}
