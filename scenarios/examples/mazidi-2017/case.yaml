# Twelve turbine jobs and five generator outages in a five-bus market, after Mazidi et al. (2017).
#
# The generators, wakes, vessels and scenarios are the paper's Tables 1 to 3. The network, the load and the
# cost of work are invented, as are the prices. The weather comes from Windkeep's generator: 200 hours
# with calm spells and a blow, on a 9 MW turbine.
format: 1
name: Five buses, twelve turbines, 200 hours
currency: USD

lines: lines.csv
generators: generators.csv
load: load.csv
turbines: turbines.csv
vessels: vessels.csv      # b1 and b2 are boats, b3 is a helicopter
weather: weather.csv

work_cost_per_h: 1000
shift: "05:00-20:00"
crews: 1
rounds: 1
wake: true

objective: cooperative    # or system-cost, or profit
prices: optimistic        # or pessimistic
stochastic: false
uncertainty: {levels: levels.csv, wind_sd_mw: 1.0, wave_sd_m: 0.15}

variants:
  alarm: {alarms: {WT1: 48}}
  forced-outages: {forced_outages: sampled}
  price-taker:            # a price forecast in place of the grid
    price_per_mwh: prices.csv
    farm_cost_per_mwh: 10
    objective: profit
    lines: null
    generators: null
    load: null
