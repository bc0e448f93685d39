policy:
  name: planned
  jobs:
  - {turbine: 3, service: service, week: 40}
  - {turbine: 1, service: service, week: 41}
  - {turbine: 2, service: service, week: 41}
