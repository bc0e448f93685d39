policy:
  name: planned
  jobs:
  - {turbine: 1, service: service, month: 6}
  - {turbine: 2, service: service, month: 8}
  charters:
    hlv:
    - {month: 2}
    - {month: 7}
