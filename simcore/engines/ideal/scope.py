"""What the engine for ideal logistics can run.

It names the keys that it models, or that mean nothing under ideal logistics. Any other key must be at its
default, so a key that is added to the scenario is refused until it is named here.
"""

from simcore.engines.ideal.keys import not_modelled
from simcore.inputs.ageing import Ageing, AgeingSettings, PredictionError, RepairCrew, Shocks, UncertainRepair
from simcore.inputs.farm import Component, Farm, TurbineType
from simcore.inputs.lives import Life, LifeForm
from simcore.inputs.logistics import Charter, Vessel
from simcore.inputs.tasks import Task
from simcore.inputs.technicians import Technicians
from simcore.policy import Policy
from simcore.scenario import Scenario, Site
from simcore.weather.climate import Climate
from simcore.weather.series import MeasuredWeather

MAX_CHARTERS = 62

_KNOWN: dict[type, str] = {
    Scenario: "name currency years replications seed logistics technicians vessels site farm",
    Site: "port_distance_km weather price_per_mwh prices_follow_weather notes",
    Farm: "turbines turbine components ageing life_years",
    TurbineType: "power_curve_kw cut_out_m_s hub_height_m",
    Component: "ageing",
    Ageing: "life shocks failure_replacement preventive_replacement repair basic_care",
    Life: "distribution shape sd_days spread_share mean_days scale_days low_days high_days",
    LifeForm: "distribution shape sd_days spread_share",
    Shocks: "scale_days shape critical_share influential_share age_increase",
    Task: "work_h technicians vessel parts_cost stops_turbine",
    RepairCrew: "technicians vessel",
    AgeingSettings: "inspections_per_year repair_age_factors repair_cost_exponent repair_time_exponent "
    "uncertain_life prediction_error uncertain_repair",
    PredictionError: "mean mean_slope sd sd_slope optimistic_share persistent",
    UncertainRepair: "age_factor_sd cost_exponent_sd time_exponent_sd",
    Technicians: "count cost_per_person_year day_rate shift",
    Vessel: "kind count day_rate speed_kn seats max_wave_height_m max_wind_speed_m_s shift charter "
    "transfer_minutes min_work_window_h max_teams second_job",
    Charter: "duration_days mobilisation_days mobilisation_cost call_at_backlog arrives_on finish_job",
}
_POLICY_KEYS = (
    "first service_overdue_days replace_above repair_above aged_share "
    "replace_at_days replace_at_mean_lives every_days"
)


def refusal(scenario: Scenario) -> str | None:
    """Why the engine for ideal logistics cannot run a scenario, if it cannot."""
    if scenario.logistics != "ideal":
        return "it needs `logistics: ideal`, and models no weather limits, vessels or teams"
    if not _is_its_rule(scenario.policy):
        return "it runs only the built-in policies opportunistic, condition-based, age-based and periodic"
    if not any(component.ageing for component in scenario.farm.components.values()):
        return "no component has `ageing`"
    if type(scenario.site.weather) not in (MeasuredWeather, Climate):
        return "it does not model this source of weather"
    if sum(vessel.charter is not None for vessel in scenario.vessels.values()) > MAX_CHARTERS:
        return f"it models at most {MAX_CHARTERS} types of chartered vessel"
    return not_modelled(scenario, _KNOWN, _POLICY_KEYS)


def _is_its_rule(policy: Policy) -> bool:
    """A subclass may do anything, whatever rule it states."""
    return type(policy).__module__.startswith("policies.") and "threshold_rule" in vars(type(policy))
