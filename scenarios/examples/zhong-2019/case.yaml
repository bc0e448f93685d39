# Weekly schedules under fuzzy wind, demand and cost, after Zhong et al. (2019).
#
# From the 2019 paper: the attitude's exponents and the corrective block. The limits and the turbines are those
# of the example zhong-2018. Generated: the wind, the demand, the confidence levels, the power curve, every cost
# and its growth. So the front is not the one that the paper prints.
format: 1
name: 50 turbines over 52 weeks, fuzzy
currency: EUR
turbines: turbines.csv
periods: periods.csv  # the demand is in MWh a week
wind_speed_m_s: {low: wind-low.csv, likely: wind-likely.csv, high: wind-high.csv}
power_curve: {rated_mw: 3, cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25}
attitude: rational
emissions: {vessel_per_km: 1.0e-5, helicopter_per_km: 2.0e-4, person_kg: 65}

cost_parts:
  crew_vessel: 2400
  crew_helicopter: 3000
  crew_onshore: 1500
  vessel_fixed: 9000
  helicopter_fixed: 15000
  vessel_running: 7000
  helicopter_running: 9000
  equipment: equipment.csv
  infrastructure: 8000
  monitoring: 3000
  adjustment: 4000
  customers: 2500
cost_exponents:  # work grows dearer the longer it is put off
  all: {low: growth-low.csv, likely: growth-likely.csv, high: growth-high.csv}
  customers: {low: 0, likely: 0.1, high: 0.3}

corrective: {failure_cost: 39319100, failures_per_horizon: 2.17, undetected_share: 0.89}

variants:
  optimistic: {attitude: optimistic}
  wait-and-see: {attitude: wait_and_see}
  pessimistic: {attitude: pessimistic}
  as-printed: {power_curve.clip: false}
