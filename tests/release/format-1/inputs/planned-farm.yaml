format: 1
extends: farm.yaml
name: A farm with a plan block
farm:
  components:
    drivetrain:
      failures:
        replacement: {rate_per_year: 0.5, work_h: 30, vessel: hlv, parts_cost: 300000}
vessels:
  hlv: {day_rate: 1500, speed_kn: 11, charter: {mobilisation_days: 10, duration_days: 14}}
plan:
  service: service
  schedule: {start: 05-01, weeks: 8, demand_mw: 1}
  market: {start: 07-01, days: 10, turbines: 1}
  charter: {months: 12, scenarios: 3}
variants:
  own-plan:
    policy:
      name: planned
      jobs: [{turbine: 1, service: service, week: 22}]
      charters: {hlv: [{month: 6, days: 14}]}
