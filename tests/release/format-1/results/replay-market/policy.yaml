policy:
  name: planned
  jobs:
  - {turbine: 1, service: service, start_h: 4471.210043196545, vessel: ctv, work_h: 10.0}
  - {turbine: 1, service: service, start_h: 4495.210043196545, vessel: ctv, work_h: 10.0}
