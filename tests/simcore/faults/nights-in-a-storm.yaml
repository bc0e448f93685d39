years: 4
replications: 10
site: {weather: generic-offshore, port_distance_km: 40, price_per_mwh: 85}
farm:
  turbines: 20
  turbine: generic-8mw
  components:
    wtg: {failures: {repair: {rate_per_year: 4, work_h: 8, technicians: 3, vessel: ctv}}}
technicians: {count: 9}
vessels:
  ctv: {day_rate: 3000, speed_kn: 22, seats: 12, max_wave_height_m: 1.5}
variants:
  no-wave-limit: {vessels.ctv.max_wave_height_m: null}
  all-hours: {technicians.shift: "00:00-24:00"}
