# The reference farm of Dinwoodie et al. (2015): 80 turbines of 3 MW, with 14 variants.
format: 1
name: Dinwoodie reference farm
currency: GBP
years: 10
replications: 20
seed: 1

site:
  port_distance_km: 50
  weather: generic-offshore  # the paper used the FINO 1 record; a file of your own goes here
  price_per_mwh: 90          # assumed

farm:
  turbines: 80
  turbine: v90-3mw
  components:
    turbine:
      failures:
        manual-reset: {rate_per_year: 7.5, work_h: 3, technicians: 2, vessel: ctv}
        minor-repair: {rate_per_year: 3, work_h: 7.5, technicians: 2, vessel: ctv, parts_cost: 1000}
        medium-repair: {rate_per_year: 0.275, work_h: 22, technicians: 3, vessel: ctv, parts_cost: 18500}
        major-repair: {rate_per_year: 0.04, work_h: 26, technicians: 4, vessel: fsv, parts_cost: 73500}
        major-replacement: {rate_per_year: 0.08, work_h: 52, technicians: 5, vessel: hlv, parts_cost: 334500}
  services:
    annual-service: {every_days: 365, work_h: 60, technicians: 3, vessel: ctv, parts_cost: 18500}

technicians: {count: 20, cost_per_person_year: 80000, shift: "07:00-19:00"}

vessels:
  ctv:  # crew transfer vessels
    count: 3
    day_rate: 1750
    speed_kn: 20
    seats: 12
    max_wave_height_m: 1.5
    # The paper leaves the dispatch rules open. These were calibrated to its results, once for all variants.
    transfer_minutes: 30
    min_work_window_h: 8
    second_job: false
  fsv:  # field support vessel
    day_rate: 9500
    speed_kn: 12
    max_wave_height_m: 1.5
    charter: {mobilisation_days: 21, duration_days: 28}
  hlv:  # heavy-lift vessel
    day_rate: 150000
    speed_kn: 11
    max_wave_height_m: 2
    max_wind_speed_m_s: 10
    shift: "00:00-24:00"
    charter: {mobilisation_days: 60, mobilisation_cost: 500000, duration_days: 28}

policy: {name: corrective}

sweep:  # for `windkeep sweep`
  parameters:
    vessels.ctv.count: [2, 3, 5]
    technicians.count: [20, 30, 40]

optimize:  # for `windkeep optimize`: the fleet, crew, charter terms and policy, in about a minute
  parameters:
    vessels.ctv.count: {low: 2, high: 7}
    technicians.count: {low: 16, high: 56, step: 4}
    vessels.fsv.charter.duration_days: {choices: [2, 4, 7, 14, 28]}
    vessels.hlv.charter.duration_days: {choices: [7, 10, 14, 18, 21, 28, 42]}
    vessels.hlv.charter.call_at_backlog: {low: 1, high: 10}
    policy:
      choices:
        as-stated: {}
        value-first: {policy: value-first, policy.calm_wind_speed_m_s: {low: 4, high: 14, step: 2}}
  constraints:
    - technicians.count <= vessels.ctv.seats * vessels.ctv.count
  minimise: cost_per_year
  maximise: availability_time
  population: 16
  generations: 20
  replications: 48
  final_replications: 96
  front_size: 6

variants:
  more-ctvs: {vessels.ctv.count: 5, technicians.count: 50}
  fewer-ctvs: {vessels.ctv.count: 1}
  more-technicians: {technicians.count: 30}
  fewer-technicians: {technicians.count: 10}
  failures-halved:
    farm.components.turbine.failures.manual-reset.rate_per_year: 3.75
    farm.components.turbine.failures.minor-repair.rate_per_year: 1.5
    farm.components.turbine.failures.medium-repair.rate_per_year: 0.1375
    farm.components.turbine.failures.major-repair.rate_per_year: 0.02
    farm.components.turbine.failures.major-replacement.rate_per_year: 0.04
  failures-doubled:
    farm.components.turbine.failures.manual-reset.rate_per_year: 15
    farm.components.turbine.failures.minor-repair.rate_per_year: 6
    farm.components.turbine.failures.medium-repair.rate_per_year: 0.55
    farm.components.turbine.failures.major-repair.rate_per_year: 0.08
    farm.components.turbine.failures.major-replacement.rate_per_year: 0.16
  no-hlvs:
    farm.components.turbine.failures.major-repair: null
    farm.components.turbine.failures.major-replacement: null
  no-weather-limits:
    vessels.ctv.max_wave_height_m: null
    vessels.fsv.max_wave_height_m: null
    vessels.hlv.max_wave_height_m: null
    vessels.hlv.max_wind_speed_m_s: null
  manual-resets-only:
    farm.components.turbine.failures.minor-repair: null
    farm.components.turbine.failures.medium-repair: null
    farm.components.turbine.failures.major-repair: null
    farm.components.turbine.failures.major-replacement: null
    farm.services: null
  minor-repairs-only:
    farm.components.turbine.failures.manual-reset: null
    farm.components.turbine.failures.medium-repair: null
    farm.components.turbine.failures.major-repair: null
    farm.components.turbine.failures.major-replacement: null
    farm.services: null
  medium-repairs-only:
    farm.components.turbine.failures.manual-reset: null
    farm.components.turbine.failures.minor-repair: null
    farm.components.turbine.failures.major-repair: null
    farm.components.turbine.failures.major-replacement: null
    farm.services: null
  major-repairs-only:
    farm.components.turbine.failures.manual-reset: null
    farm.components.turbine.failures.minor-repair: null
    farm.components.turbine.failures.medium-repair: null
    farm.components.turbine.failures.major-replacement: null
    farm.services: null
  major-replacements-only:
    farm.components.turbine.failures.manual-reset: null
    farm.components.turbine.failures.minor-repair: null
    farm.components.turbine.failures.medium-repair: null
    farm.components.turbine.failures.major-repair: null
    farm.services: null
  annual-service-only: {farm.components: null}
