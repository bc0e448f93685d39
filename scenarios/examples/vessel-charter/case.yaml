# Vessel charters for 100 turbines over 24 months, the first six shared with installation.
format: 1
name: Charters for a new farm
currency: GBP
months: 24
start_month: 4
scenarios: 200
seed: 1

commissioned: [10, 15, 20, 20, 20, 15]  # April to September of the first year
turbine_output_mw: [1.733, 1.656, 1.4, 1.178, 1.167, 0.944, 0.933, 1.033, 1.133, 1.389, 1.422, 1.889]  # from January
price_per_mwh: 90

planned: {downtime_h: 60, vessel_hours: {ctv: 60}, min_gap_months: 9, max_gap_months: 15}

vessels:  # day rates as in Dinwoodie et al. (2015); the installation campaign is invented
  ctv:  # crew transfer vessel
    hours_per_charter: 360
    charter_cost: 52500
    available: 8
    used_by_installation: [3, 3, 3, 3, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    spare_installation_hours: [90, 90, 90, 90, 90, 60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  fsv:  # field support vessel
    hours_per_charter: 672
    charter_cost: 285000
    available: 2
    used_by_installation: [1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    spare_installation_hours: [30, 30, 30, 30, 30, 30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  hlv:  # heavy-lift vessel
    hours_per_charter: 720
    charter_cost: 4500000
    available: 1
    used_by_installation: [1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    spare_installation_hours: [0, 0, 60, 60, 60, 120, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

failures:  # rates and repair times as in Dinwoodie et al. (2015)
  minor-repair: {rate_per_year: 3, vessel_hours: {ctv: 7.5}}
  major-repair: {rate_per_year: 0.04, vessel_hours: {fsv: 26}}
  major-replacement: {rate_per_year: 0.08, vessel_hours: {hlv: 52}}

variants:
  booked: {vessels.ctv.booked_ahead: true, vessels.fsv.booked_ahead: true, vessels.hlv.booked_ahead: true}
  end-penalty: {end_penalty_per_failure: 1000000}
