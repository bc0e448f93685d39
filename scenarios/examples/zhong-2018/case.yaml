# Weekly schedules for 50 turbines, after Zhong et al. (2018).
#
# From the paper: the demand, the limits, the exponents, the emission rates, the durations, the deadline and
# the priority. Generated, within the paper's ranges: power.csv, cost.csv, and each turbine's crew, vehicles,
# distance and equipment. So the front is not the one that the paper prints.
format: 1
name: 50 turbines over 52 weeks
currency: EUR
turbines: turbines.csv
periods: periods.csv
power: power.csv          # turbine x period, in the unit of the demand column
cost: cost.csv            # turbine x period: one period of work
exponents: exponents.csv  # one column an attitude
attitude: rational
emissions: {vessel_per_km: 1.0e-5, helicopter_per_km: 2.0e-4, person_kg: 65}  # kg of gas per kg carried

variants:
  optimistic: {attitude: optimistic}
  wait-and-see: {attitude: wait_and_see}
  pessimistic: {attitude: pessimistic}
  tight: {periods: periods-tight.csv}  # 5 turbines a week, 5 helicopters and 60 kg of gas: not from the paper
  contrast: {objective: squared_reserves}
