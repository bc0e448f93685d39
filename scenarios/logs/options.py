"""What a user can state about a log, and about what counts as a failure in it."""

from datetime import date, datetime
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from scenarios.files.paths import FilePath
from scenarios.series.dates import FIRST_YEAR, LAST_YEAR
from scenarios.series.options import TimeZone
from scenarios.tables import TableFile, TableOptions
from simcore.inputs.base import Variation
from simcore.inputs.farm import MAX_TURBINES


def _moment(stated: Any) -> datetime:
    """Pydantic would take the year 2019 for seconds since 1970."""
    try:
        moment = datetime.fromisoformat(stated.isoformat() if isinstance(stated, date) else stated)
    except (TypeError, ValueError):
        raise ValueError(f"must be a date such as 2024-01-31, not {stated}") from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise ValueError(f"must lie between the years {FIRST_YEAR} and {LAST_YEAR}")
    return moment


Moment = Annotated[datetime, BeforeValidator(_moment)]
Hours = Annotated[float, Field(ge=0, le=8760)]
Values = str | bool | Annotated[list[str], Field(min_length=1)]
TimeUnit = Literal["seconds", "minutes", "hours", "days", "months", "years"]
HOURS_IN = {"seconds": 1 / 3600, "minutes": 1 / 60, "hours": 1, "days": 24, "months": 730, "years": 8760}


class FitOptions(TableOptions):
    """A date alone is the midnight at which that day begins, in the log's time zone."""

    turbines: Annotated[int, Field(ge=1, le=MAX_TURBINES)] | list[str] | None = None
    """How many turbines were observed, or their names. By default the scenario's, or those in the log."""
    start: Moment | None = None
    """When observation began. By default as the files' headers say, or on the day of the first row."""
    end: Moment | None = None
    """When it ended: `2020-01-01` for all of 2019. By default as the headers say, or after the last row."""
    commissioned: Moment | dict[str, Moment] | None = None
    """When the turbines were new, or when each was. It gives ages, and each part's first life."""
    where: dict[str, Values] = {}
    """The rows that are failures. By column: a value, a list, a pattern (`fault_*`), a range (`100-199`)."""
    stops: dict[str, Values] | None = None
    """The rows that stop a turbine, in the same form. By default those whose status is `Stop`, or all."""
    running_values: str | bool | list[str] | None = None
    """The values of `state_column` that mean running or off, or of a life table's flag that mean not failed.
    By default they are found. With `[]`, each row is an event of its own."""
    group_by: str | list[str] | None = None
    """The columns that tell modes apart. By default those of the component and the category."""
    components: FilePath | TableFile | dict[str, Values] | None = None
    """The codes of each component, as values of `where`, or a table with `code` and `component`."""
    merge_within_h: Hours = 0
    """A stop that begins this soon after another has ended belongs to it. Overlaps are always merged."""
    min_duration_h: Hours = 0
    """A merged stop that is shorter is no failure."""
    backtest_from: Moment | None = None
    """Also fit on the log before this date alone, and test the forecast on the rest."""
    backtest_each_year: bool = False
    """Test each year of the log on a fit of all that came before it. It begins at `backtest_from`, or else on
    the first New Year's Day that has a year of records before it."""
    year_to_year_cv: Variation | None = None
    """How much good and bad years differ, if you know it. By default it is estimated. 0 is steady rates."""
    drop_faulty_rows: bool = False
    """Leave out rows that lack a turbine, a start or an age, or end before they start, in place of refusing.
    A cell that cannot be read is then blank."""
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    """Needed only where all the dates read either way, as 01/02/2024 does."""
    time_zone: TimeZone | None = None
    """The zone of the log's times, such as `Europe/London`. By default the file's, or UTC."""
    time_unit: TimeUnit | None = None
    """The unit of ages or durations, if their column does not name it."""
    turbine_column: str | None = None
    """The turbine. This and every other column is by default found by its name."""
    start_column: str | None = None
    """When the stop began."""
    end_column: str | None = None
    """When it ended."""
    duration_column: str | None = None
    """How long it lasted. If only this or `end_column` is set, that one holds where the two disagree."""
    state_column: str | None = None
    """In a log of changes of state, or a list of alarms going on and off: the state."""
    component_column: str | None = None
    """What failed."""
    category_column: str | None = None
    """The kind of stop or of repair."""
    code_column: str | None = None
    """The code that `components` looks up."""
    labour_column: str | None = None
    """The hours of all the technicians together."""
    work_column: str | None = None
    """The hands-on hours of the team."""
    technicians_column: str | None = None
    """The size of the team."""
    cost_column: str | None = None
    """The cost of parts."""
    age_column: str | None = None
    """In a life table: the age at failure, or when last seen working."""
    failed_column: str | None = None
    """Whether it failed at that age, or in an event log whether the row is a failure."""
    entry_column: str | None = None
    """The age at which its records began."""
    count_column: str | None = None
    """How many parts the row stands for, or in an event log how many failures."""
