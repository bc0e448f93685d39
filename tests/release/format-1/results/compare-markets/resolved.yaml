format: 1
name: Two buses, eight hours
currency: USD
turbines:
  name: [WT1, WT2]
  work_h: [1, 1]
  wake_mw: [0, 1]
vessels:
  name: [boat, helicopter]
  transfer_h: [1, 0]
  cost_factor: [0.1, 0.8]
  max_wave_height_m: [1.5, 9]
weather:
  hour: [1, 2, 3, 4, 5, 6, 7, 8]
  clock: [8, 9, 10, 11, 12, 13, 14, 15]
  wind_mw: [4, 6, 9, 8, 5, 1, 7, 9]
  wave_height_m: [0.6, 0.8, 1, 1.2, 1.4, 1.8, 1, 0.7]
lines:
- {from_bus: 1, to_bus: 2, reactance: 0.1, capacity_mw: 40}
generators:
- [name, bus, capacity_mw, variable_cost, outage_h, is_farm]
- [G1, 1, 30, 15, 1, 0]
- [G2, 2, 80, 40, 0, 0]
- [Farm, 1, 18, 10, 0, 1]
load:
  hour: [1, 2, 3, 4, 5, 6, 7, 8]
  bus2: [30, 35, 46, 60, 70, 65, 52, 43]
work_cost_per_h: 50
objective: cooperative
alarms: {WT1: 4}
