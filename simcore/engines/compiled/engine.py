"""The compiled engine, as the runner sees it. Numba is loaded only when something must be compiled."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from simcore.accounts.events import Event
from simcore.accounts.finance import settle
from simcore.accounts.tally import Tally
from simcore.engines.engine import Engine
from simcore.engines.native.dialect import CannotCompile, Failure
from simcore.engines.simpy.engine import SIMPY, SimpyEngine
from simcore.errors import Fault, InputError, WindkeepError
from simcore.lifetime.kept import NOTHING_KEPT, Kept
from simcore.policy.blame import blaming_the_policy, is_ours
from simcore.scenario import Scenario
from simcore.words import COMPILING

if TYPE_CHECKING:
    from simcore.engines.compiled.runs import CompiledScenario

_LIFETIMES = Kept(600_000_000)
_SCENARIOS = Kept(100_000_000)
COMPILING_S = 30
"""About the processor time that it takes to compile the rules."""
_TRIAL_TURBINE_YEARS, _TRIAL_ACTIONS = 160, 20_000_000
_BEYOND_COMPILED_CODE = (
    "the policy did what only Python can, such as counting beyond 64 bits or dividing an array by zero"
)


def slow_note(reason: str) -> str:
    return f"This ran on SimPy, which takes 10 to 40 times as long as the compiled engine: {reason}."


class CompiledEngine(Engine):
    """If it turns out in `prepare` that it cannot run its scenarios, it leaves them to SimPy and says why."""

    family = SIMPY.family

    def __init__(
        self,
        scenarios: Sequence[Scenario] = (),
        is_required: bool = False,
        shares_lifetimes: bool = True,
        runs_in_threads: bool = True,
    ) -> None:
        """It will meet the policies of `scenarios`. If it `is_required`, it refuses what does not compile."""
        self.name = self.option = "compiled"
        self.shares_lifetimes, self.runs_in_threads = shares_lifetimes, runs_in_threads
        self._unprepared, self._is_required = list(scenarios), is_required
        self._tried: set[str] = set()
        """The keys of users' policies that have given the same events as on SimPy."""

    def refusal(self, scenario: Scenario) -> str | None:
        is_planned = is_ours(type(scenario.policy).__module__) and scenario.policy.name == "planned"
        return "the planned policy is not compiled" if is_planned else None

    def prepare(self, scenario: Scenario, say: Callable[[str], None]) -> None:
        by_policy = {type(each.policy): each for each in reversed([scenario, *self._unprepared])}
        self._unprepared, said = [], [COMPILING]
        try:
            for each in by_policy.values() if self.name != SIMPY.name else ():
                self._load(each, lambda: say(said.pop()) if said else None)
        except CannotCompile as refusal:
            if self._is_required:
                raise _as_error(refusal) from refusal
            self._leave_to_simpy(_as_reason(refusal))
        except Failure:
            self._leave_to_simpy(f"in a short trial, {_BEYOND_COMPILED_CODE}")

    def batch_size(self, scenario: Scenario, monthly: bool) -> int:
        if self.name == SIMPY.name:
            return SIMPY.batch_size(scenario, monthly)
        return max(1, min(100, 8000 // (scenario.farm.turbines * scenario.years), 200 // scenario.years))

    def run(self, scenario: Scenario, replications: range, monthly: bool, threads: int) -> Tally:
        if compiled := self._compiled(scenario):
            with suppress(Failure):
                tally = settle(
                    scenario,
                    compiled.tally(replications, _LIFETIMES if self.shares_lifetimes else NOTHING_KEPT),
                )
                return tally if monthly else tally.lifetime()
        tally = SIMPY.run(scenario, replications, monthly, threads)
        self._note_failure(scenario, has_failed=compiled is not None)
        return tally

    def events(self, scenario: Scenario, replication: int) -> list[Event] | None:
        if compiled := self._compiled(scenario):
            with suppress(Failure):
                return compiled.events(replication)
        events = SIMPY.events(scenario, replication)
        self._note_failure(scenario, has_failed=compiled is not None)
        return events

    def release(self) -> None:
        _LIFETIMES.clear()
        _SCENARIOS.clear()

    def _leave_to_simpy(self, reason: str) -> None:
        self.name = self.option = SimpyEngine.name
        self.notes, self.shares_lifetimes, self.runs_in_threads = (slow_note(reason),), False, False

    def _note_failure(self, scenario: Scenario, has_failed: bool) -> None:
        """A user's may do what only Python can, such as count beyond 64 bits. SimPy's result stands."""
        if has_failed and is_ours(type(scenario.policy).__module__):
            raise RuntimeError("the compiled rules met an error that they do not meet as Python")
        if has_failed:
            self.notes = (f"Some lifetimes ran on SimPy, which is slower: {_BEYOND_COMPILED_CODE}.",)

    def _compiled(self, scenario: Scenario) -> "CompiledScenario | None":
        """What is kept holds its scenario, so no other can have the same `id` meanwhile."""
        if self.name != SIMPY.name:
            with suppress(CannotCompile, Failure):
                return _SCENARIOS.get(id(scenario), lambda: self._make(scenario))
        return None

    def _make(self, scenario: Scenario) -> "CompiledScenario":
        from simcore.engines.compiled.runs import CompiledScenario

        self._load(scenario, lambda: None)
        return CompiledScenario(scenario)

    def _load(self, scenario: Scenario, on_compiling: Callable[[], None]) -> None:
        from simcore.engines.compiled.programs import policy_program, require_plain_state

        require_plain_state(scenario.policy)
        program = policy_program(type(scenario.policy))
        program.load(on_compiling)
        if not (is_ours(type(scenario.policy).__module__) or program.key in self._tried):
            _try_both(scenario)
            self._tried.add(program.key)


def needs_simpy(scenario: Scenario) -> bool:
    """Whether its policy cannot be compiled. A user's is compiled to find out, though the rules are not."""
    if is_ours(type(scenario.policy).__module__):
        return COMPILED.refusal(scenario) is not None
    from simcore.engines.compiled.programs import policy_program, require_plain_state

    try:
        require_plain_state(scenario.policy)
        policy_program(type(scenario.policy)).code()
    except CannotCompile:
        return True
    return False


def seconds_to_start(scenarios: Sequence[Scenario]) -> float:
    """About how much processor time it needs before its first lifetime."""
    from simcore.engines.native.machine_code import has_any_stored

    if not has_any_stored():
        return COMPILING_S
    from simcore.engines.compiled.programs import policy_program, rules_program

    if not rules_program().is_ready():
        return COMPILING_S
    policies = {type(scenario.policy) for scenario in scenarios}
    return 1 + 2 * sum(not policy_program(each).is_ready() for each in policies)


def _try_both(scenario: Scenario) -> None:
    """Python and machine code can differ, as in the last digit of a sum. A short run shows most of it."""
    from simcore.engines.compiled.runs import CompiledScenario

    years = max(1, _TRIAL_TURBINE_YEARS // scenario.farm.turbines)
    short = (
        scenario.model_copy(update={"years": years, "months": None}) if years < scenario.years else scenario
    )
    found = CompiledScenario(short).events(0, _TRIAL_ACTIONS)
    with blaming_the_policy():
        expected = SIMPY.events(short, 0) or []
    if found != expected:
        hour = min(event.start_h for event in set(found) ^ set(expected) or found)
        raise CannotCompile(
            f"in a short trial, the compiled policy decided differently from hour {hour:,.0f} on"
        )


def _as_reason(refusal: CannotCompile) -> str:
    return str(refusal) if refusal.file is None else f"the policy cannot be compiled. {refusal}"


def _as_error(refusal: CannotCompile) -> WindkeepError:
    advice = "Use `--engine simpy`, which gives the same results"
    if refusal.file is None:
        return WindkeepError(f"the compiled engine cannot be used: {refusal}. {advice}.")
    return InputError(
        Fault(
            f"the policy cannot be compiled: {refusal.cause}",
            refusal.file,
            refusal.line,
            suggestion=f"{advice}, and names any slip in the policy",
        )
    )


COMPILED = CompiledEngine()
