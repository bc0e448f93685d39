# The farm of Li et al. (2022): 50 turbines with 5 ageing components, under the opportunistic policy.
format: 1
name: Li et al. 2022
currency: EUR
years: 20
replications: 5000
seed: 1

logistics: ideal  # work happens on time and is paid by the hour, as in the paper; `real` sails for it

site:
  port_distance_km: 20
  # The paper's wind is not published. This mean is calibrated to its lost energy without uncertainty.
  weather: {mean_wind_speed_m_s: 11.5, weibull_shape: 2.2, mean_wave_height_m: 1.2}
  price_per_mwh: 128

farm:
  turbines: 50
  turbine:
    power_curve_kw: {3: 0, 4: 30, 5: 136, 6: 318, 7: 575, 8: 909, 9: 1318, 10: 1803, 11: 2363, 12: 3000}
    cut_out_m_s: 25
    hub_height_m: 80
  ageing:
    inspections_per_year: 6
    repair_age_factors: [0.5, 0.7]
    repair_cost_exponent: 2
    repair_time_exponent: 2
  components:
    rotor:
      ageing:
        life: {distribution: weibull, scale_days: 3000, shape: 3}
        shocks:
          scale_days: 821.25  # 27 months
          shape: 2
          critical_share: 0.0001
          influential_share: 0.03
          age_increase: [0.15, 0.12, 0.09, 0.06]
        failure_replacement: {work_h: 70, technicians: 8, vessel: hlv, parts_cost: 185000}
        preventive_replacement: {work_h: 50, technicians: 6, vessel: hlv, parts_cost: 60000}
        repair: {technicians: 4, vessel: fsv}
        basic_care: {work_h: 6, technicians: 2, vessel: ctv, parts_cost: 4000}
    bearing:
      ageing:
        life: {distribution: weibull, scale_days: 3750, shape: 2}
        failure_replacement: {work_h: 70, technicians: 8, vessel: hlv, parts_cost: 45000}
        preventive_replacement: {work_h: 50, technicians: 6, vessel: hlv, parts_cost: 15000}
        repair: {technicians: 4, vessel: fsv}
        basic_care: {work_h: 6, technicians: 2, vessel: ctv, parts_cost: 1000}
    gearbox:
      ageing:
        life: {distribution: weibull, scale_days: 2400, shape: 3}
        failure_replacement: {work_h: 70, technicians: 8, vessel: hlv, parts_cost: 230000}
        preventive_replacement: {work_h: 50, technicians: 6, vessel: hlv, parts_cost: 75000}
        repair: {technicians: 4, vessel: fsv}
        basic_care: {work_h: 6, technicians: 2, vessel: ctv, parts_cost: 5000}
    generator:
      ageing:
        life: {distribution: weibull, scale_days: 3300, shape: 2}
        failure_replacement: {work_h: 70, technicians: 8, vessel: hlv, parts_cost: 60000}
        preventive_replacement: {work_h: 50, technicians: 6, vessel: hlv, parts_cost: 20000}
        repair: {technicians: 4, vessel: fsv}
        basic_care: {work_h: 6, technicians: 2, vessel: ctv, parts_cost: 1500}
    pitch:
      ageing:
        life: {distribution: weibull, scale_days: 1858, shape: 3}
        failure_replacement: {work_h: 70, technicians: 8, vessel: hlv, parts_cost: 14000}
        preventive_replacement: {work_h: 50, technicians: 6, vessel: hlv, parts_cost: 5000}
        repair: {technicians: 4, vessel: fsv}
        basic_care: {work_h: 6, technicians: 2, vessel: ctv, parts_cost: 500}

# The paper gives the day rates, the shift and the mobilisation cost. The rest is assumed, for `logistics: real`.
technicians: {count: 24, day_rate: 600, shift: "07:00-19:00"}

vessels:
  ctv:  # crew transfer vessel
    day_rate: 8000
    speed_kn: 20
    seats: 12
    max_wave_height_m: 1.5
    charter: {mobilisation_days: 2, duration_days: 7}
  fsv:  # field support vessel
    day_rate: 18000
    speed_kn: 12
    max_wave_height_m: 2
    charter: {mobilisation_days: 7, duration_days: 14}
  hlv:  # heavy-lift vessel
    day_rate: 50000
    speed_kn: 11
    max_wave_height_m: 2.5
    max_wind_speed_m_s: 15
    charter: {mobilisation_days: 21, mobilisation_cost: 57000, duration_days: 7}

policy: {name: opportunistic, replace_above: 0.955, repair_above: 0.571, aged_share: 0.004}  # cost priority

optimize:  # for `windkeep optimize`: benchmarks/paper_search.py has the paper's own settings
  parameters:
    policy.replace_above: {low: 0.6, high: 1, step: 0.001}
    policy.repair_above: {low: 0.2, high: 0.9, step: 0.001}
    policy.aged_share: {low: 0.004, high: 0.02}  # in whole components: 1 to 5 of the 250
  constraints:
    - policy.repair_above < policy.replace_above
  minimise: [cost_per_year, lost_energy_mwh_per_year]
  population: 20
  generations: 28
  replications: 1200
  final_replications: 5000
  front_size: 16

variants:  # the 19 cases of the paper's Table 5
  case-1-1: {farm.ageing.uncertain_life: {distribution: weibull, shape: 2}}
  case-1-2: {farm.ageing.uncertain_life: {distribution: weibull, shape: 2.5}}
  case-1-3: {farm.ageing.uncertain_life: {distribution: weibull, shape: [2, 3]}}
  case-1-4: {farm.ageing.uncertain_life: {distribution: weibull, shape: 3}}
  case-1-5: {farm.ageing.uncertain_life: {distribution: uniform, spread_share: 0.5}}
  case-1-6: {farm.ageing.uncertain_life: {distribution: normal, sd_days: 500}}
  case-1-7: {farm.ageing.uncertain_life: {distribution: normal, sd_days: 700}}
  case-2-1: {farm.ageing.prediction_error: {mean: 0.005, sd: 0.005, mean_slope: 0.05, sd_slope: 0.05}}
  case-2-2: {farm.ageing.prediction_error: {mean: 0.005, sd: 0.005, mean_slope: 0.1, sd_slope: 0.1}}
  case-2-3: {farm.ageing.prediction_error: {mean: 0.01, sd: 0.01, mean_slope: 0.1, sd_slope: 0.1}}
  case-2-4: {farm.ageing.prediction_error: {mean: 0.015, sd: 0.015, mean_slope: 0.1, sd_slope: 0.1}}
  case-2-5: {farm.ageing.prediction_error: {mean: 0.01, sd: 0.01, mean_slope: 0.15, sd_slope: 0.15}}
  case-2-6: {farm.ageing.prediction_error: {mean: 0.015, sd: 0.015, mean_slope: 0.15, sd_slope: 0.15}}
  case-3-1: {farm.ageing.uncertain_repair: {age_factor_sd: 0.001}}
  case-3-2: {farm.ageing.uncertain_repair: {age_factor_sd: 0.005}}
  case-3-3: {farm.ageing.uncertain_repair: {age_factor_sd: 0.01}}
  case-3-4: {farm.ageing.uncertain_repair: {cost_exponent_sd: 0.1, time_exponent_sd: 0.1}}
  case-3-5: {farm.ageing.uncertain_repair: {cost_exponent_sd: 0.3, time_exponent_sd: 0.3}}
  case-3-6: {farm.ageing.uncertain_repair: {cost_exponent_sd: 0.5, time_exponent_sd: 0.5}}
