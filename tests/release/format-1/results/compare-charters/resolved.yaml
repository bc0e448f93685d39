format: 1
name: Six months
currency: GBP
months: 6
scenarios: 3
fresh_scenarios: 5
commissioned: 10
turbine_output_mw: 1.4
price_per_mwh: 90
planned:
  downtime_h: 20
  vessel_hours: {ctv: 20}
  min_gap_months: 3
  max_gap_months: 5
vessels:
  ctv: {hours_per_charter: 200, charter_cost: 50000, available: 2}
failures:
  repair:
    rate_per_year: 3
    vessel_hours: {ctv: 7.5}
