format: 1
name: Three turbines, four weeks
currency: EUR
turbines:
- [turbine, duration, deadline]
- [A, 1, 4]
- [B, 2, 4]
- [C, 1, 3]
periods: ../../inputs/periods.csv
power: 10
cost:
  period: [1, 2, 3, 4]
  cost: [400, 100, 200, 300]
corrective: {failure_cost: 1000, failures_per_horizon: 2}
