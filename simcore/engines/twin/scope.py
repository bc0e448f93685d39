"""What the twin can run.

It names every key that it models, or that is dealt with before or after the events. A key that is added to
the scenario sends it to SimPy until it is named here.
"""

from simcore.engines.keys import not_modelled
from simcore.inputs import (
    ageing,
    contract,
    durations,
    farm,
    finance,
    lives,
    logistics,
    state,
    tasks,
    technicians,
)
from simcore.inputs.base import Season
from simcore.inputs.limits import Limits
from simcore.scenario import Scenario, Site

_ORDER = "first service_overdue_days"
POLICIES = {
    "corrective": _ORDER,
    "by-level": "levels",
    "value-first": "calm_wind_speed_m_s service_patience_days",
    "opportunistic": f"{_ORDER} failures_wait replace_above repair_above aged_share",
    "condition-based": f"{_ORDER} failures_wait replace_above repair_above",
    "age-based": f"{_ORDER} failures_wait replace_at_days replace_at_mean_lives",
    "periodic": f"{_ORDER} failures_wait every_days",
}
"""In the order of their numbers in the kernel."""

_LIMITS = "max_wave_height_m max_wind_speed_m_s max_wave_height_m_by_period_s min_visibility_km"
_TASK = f"{_LIMITS} work_h technicians vessel unbroken_window spare_part wait_h parts_cost stops_turbine"
_MODE = f"{_TASK} rate_per_year weibull output_loss renews rate_factor_from_year detection"
_SERVICE = f"{_TASK} every_days season first_due_day spread_days overdue"
_HOURS = "distribution mean sd low mode high shape mean_cv shape_cv"
_LIFE = "distribution shape sd_days spread_share"
KNOWN: dict[type, str] = {
    Scenario: "name currency start years months replications seed logistics technicians vessels finance port "
    "spare_parts forecast contract site farm state redrawn",
    Site: "port_distance_km latitude_deg weather price_per_mwh prices_follow_weather notes",
    Season: "start end",
    Limits: _LIMITS,
    farm.Farm: "turbines turbine turbine_types layout wake_loss electrical_loss components services "
    "substations cables farm_wide age_years life_years rate_factor_from_year year_to_year_cv "
    "shared_rate_cv ageing",
    farm.TurbineType: "power_curve_kw cut_out_m_s hub_height_m",
    farm.OtherTurbine: "turbine wind_factor components services",
    farm.Component: "failures ageing",
    farm.Upkeep: "components services",
    farm.Cable: "failures services",
    farm.FarmWide: "failures services",
    farm.FarmWideFailure: _MODE,
    farm.FarmWideService: _SERVICE,
    tasks.Task: _TASK,
    tasks.FailureMode: _MODE,
    tasks.Service: _SERVICE,
    tasks.Weibull: "scale_years shape scale_cv shape_cv correlation",
    tasks.UncertainRate: "mean sd",
    tasks.Detection: "share warning_days repair false_alarms_per_year false_alarm_visit cost_per_year "
    "cost_per_turbine_year",
    tasks.Overdue: "after_days rate_factor stop_after_days",
    durations.RandomHours: _HOURS,
    durations.RandomWait: f"{_HOURS} share share_cv",
    ageing.Ageing: "life shocks failure_replacement preventive_replacement repair basic_care",
    ageing.Shocks: "scale_days shape critical_share influential_share age_increase",
    ageing.RepairCrew: "technicians vessel",
    ageing.AgeingSettings: "inspections_per_year repair_age_factors repair_cost_exponent "
    "repair_time_exponent uncertain_life prediction_error uncertain_repair",
    ageing.PredictionError: "mean mean_slope sd sd_slope optimistic_share persistent",
    ageing.UncertainRepair: "age_factor_sd cost_exponent_sd time_exponent_sd",
    lives.Life: f"{_LIFE} mean_days scale_days low_days high_days",
    lives.LifeForm: _LIFE,
    technicians.Technicians: "count cost_per_person_year shift day_rate crews",
    technicians.Crew: "count shift season cost_per_person_year day_rate",
    logistics.Vessel: f"{_LIMITS} kind count day_rate day_rate_by_month cost_per_transit_h speed_kn fuel "
    "port_distance_km seats transit shift daylight_only closed_season speed_limit charter transfer_minutes "
    "min_work_window_h max_teams second_job port_call crew_change tow",
    logistics.Charter: "duration_days mobilisation_days mobilisation_cost call_at_backlog "
    "call_at_output_loss max_wait_days arrives_on finish_job",
    logistics.SpeedLimit: "start end speed_kn",
    logistics.Break: "every_days duration_h cost",
    logistics.Tow: "speed_kn disconnect_h reconnect_h",
    logistics.Port: "berths berth_day_rate shift",
    logistics.SparePart: "stock reorder_point lead_time_days holding_cost_per_part_year part_cost",
    logistics.Forecast: "wave_error_m wind_error_m_s price_error_per_mwh",
    finance.Finance: "fixed_costs cost_inflation_per_year price_inflation_per_year "
    "discount_rate_per_year capital_cost cfd",
    finance.ContractForDifference: "strike_per_mwh until unpaid_after_negative_h",
    finance.FixedCost: "per_year per_kw_year",
    finance.Fuel: "transit_l_per_h on_site_l_per_h idle_l_per_h price_per_l co2_kg_per_l",
    contract.Contract: "guarantee role basis excluded_tasks excluded_causes damages_per_point "
    "damages_revenue_share cap_per_year bonus_per_point bonus_above bonus_cap_per_year",
    state.State: "open_jobs components last_services spare_parts charters monitoring",
    state.InstalledMonitoring: "task share warning_days",
    state.OpenJob: "turbine task since days_open worked_h",
    state.ComponentAge: "turbine component installed age_days",
    state.LastService: "turbine service done days_ago",
    state.PartsHeld: "part in_store on_order arrives arrives_in_days",
    state.SignedCharter: "vessel arrives arrives_in_days days count day_rate mobilisation_cost "
    "mobilisation_days",
}


def refusal(scenario: Scenario) -> str | None:
    """Why the twin cannot run a scenario, if it cannot. A subclass of a built-in policy may do anything."""
    kind = type(scenario.policy)
    if not kind.__module__.startswith("policies."):
        return "a policy of your own cannot be compiled"
    if kind.name not in POLICIES:
        return f"the {kind.name} policy is not compiled"
    return not_modelled(scenario, KNOWN, POLICIES[kind.name])
