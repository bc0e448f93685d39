"""Compare scenarios on the same random numbers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING

from scenarios.documents import Document, Overrides, Source, read_document
from scenarios.loading import LoadedScenario, load_scenario
from scenarios.planners import planner_of
from scenarios.plugins import Plugin
from scenarios.slips import SlipLog
from scenarios.studies.points import labels_of
from scenarios.studies.sweeps import STUDY_METRICS, known_metric
from simcore.accounts.metrics import require_metrics
from simcore.errors import Fault, InputError
from simcore.scenario import Scenario
from windkeep.api.mapping import map_facts
from windkeep.api.running import Effort, judged_facts
from windkeep.judge import Judge, Judgement
from windkeep.results.compare import CompareResult, judged_tables
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs
from windkeep.terminal import say

if TYPE_CHECKING:
    from windkeep.results.plans import PlansResult

WATCHER: ContextVar[Callable[[Judgement], None]] = ContextVar("watcher", default=lambda _: None)
"""Is shown each judgement so far, in the thread that has set it. The browser page draws them."""


def compare(
    scenario: Source,
    *others: Source,
    variants: Sequence[str] | Mapping[str, Mapping[str, object]] | None = None,
    metrics: Sequence[str] = STUDY_METRICS,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    engine: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    evaluations: int | None = None,
    out: Folder | None = None,
    resume: bool = False,
    progress: bool = False,
) -> "CompareResult | PlansResult":
    """Compare a scenario with its variants, or with others. All use the first's seed and replications.

    A planner's cases are compared by their plans, and share the `time_limit`.

    Args:
        variants: The names of those to compare, or new ones as overrides by name. By default all of the
            scenario's own, unless there are `others`.
        metrics: Those to show. All are stored.
        overrides: Made to every file, before its variants.
        evaluations: For schedule cases: the moves of each one's search.

    The other arguments are those of `run`.
    """
    effort = Effort(workers, scheduler, time_limit, progress)
    shown = _known_metrics(metrics)
    document, names = _with_variants(read_document(scenario), variants, overrides, by_default=not others)
    planner = planner_of(document.data)
    if evaluations is not None and planner != "schedule":
        raise InputError(Fault("is for the cases of `windkeep plan schedule`", "--evaluations"))
    if planner:
        from windkeep.api.compare_plans import compare_plans, refuse_flags_of_lifetimes

        flags: dict[str, object] = {
            "--metric": shown != list(STUDY_METRICS),
            "--plugin": list(plugins),
            "--engine": engine,
        }
        flags |= {"--replications": replications, "--workers": workers, "--scheduler": scheduler}
        refuse_flags_of_lifetimes(flags | {"--resume": resume})
        return compare_plans(
            planner,
            document,
            [scenario, *others],
            names,
            overrides=overrides,
            seed=seed,
            evaluations=evaluations,
            time_limit=time_limit,
            out=out,
            progress=progress,
        )
    base = effort.limited(load_scenario)(
        document, overrides=overrides, plugins=plugins, replications=replications, seed=seed
    )
    label, *labels = labels_of([scenario, *others]) if others else ["base"]
    files = {
        name: base.builder.build(read_document(other).override(overrides))
        for name, other in zip(labels, others, strict=True)
    }
    label, choices = _choices(label, base, [*files.items(), *base.variants(names).items()])
    judge = Judge.of(base, choices)
    chosen = judge.choose_engine(engine)
    inputs = Inputs.of_scenario(
        base, *files.values(), engine=chosen.family, variants=[label, *choices], metrics=shown
    )
    with open_store(out, CompareResult, inputs, resume) as store:
        if store.finished:
            return store.finished
        with effort.runner(chosen, base.scenario, store.checkpoints, None) as runner:
            for judgement in judge.rounds(runner, chosen, say):
                require_metrics(shown, judgement.period.base.parts[0], "--metric")
                WATCHER.get()(judgement)
        slips, cases = SlipLog(), {label: judgement.period.base, **judgement.period.choices}
        for name, case in cases.items():
            slips.add(case.scenario, case.pooled, f"in {name}")
        facts = judged_facts(judgement, slips.warnings(), "comparison") | {"base": label, "shown": shown}
        site_notes = (note for case in cases.values() for note in case.scenario.site.notes)
        facts["notes"] = list(dict.fromkeys([*site_notes, *facts["notes"]]))
        facts |= map_facts(base.scenario, judgement.engine, effort, out)
        result = CompareResult(facts, judged_tables(judgement, label, "variant"))
        return store.save(result, complete=not judgement.cut_short_by)


def _known_metrics(metrics: Sequence[str]) -> list[str]:
    try:
        return [known_metric(name) for name in ([metrics] if isinstance(metrics, str) else metrics)]
    except ValueError as error:
        raise InputError(Fault(str(error), "--metric")) from None


def _with_variants(
    document: Document,
    variants: Sequence[str] | Mapping[str, Mapping[str, object]] | None,
    overrides: Overrides | None,
    by_default: bool,
) -> tuple[Document, list[str]]:
    """With any new variants added, and the names of those to compare: `by_default`, all of its own."""
    if isinstance(variants, Mapping):
        document = document.override({"variants": variants}, "variants")
    if isinstance(variants, str):
        return document, [variants]
    return document, list(variants or (document.override(overrides).variants if by_default else []))


def _choices(
    label: str, base: LoadedScenario, others: list[tuple[str, LoadedScenario]]
) -> tuple[str, dict[str, Scenario]]:
    """A label for the base that no other has, and the others' scenarios."""
    if not others:
        advice = "Add variants to it, or give a second file"
        raise InputError(Fault("there is nothing to compare it with", base.document.file, suggestion=advice))
    names = [name for name, _ in others]
    if len(set(names)) < len(names):
        raise InputError(f"a file and a variant are both named {max(names, key=names.count)}. Rename one")
    while label in names:
        label = f"({label})"
    first = base.scenario
    for _, other in others:
        if other.scenario.currency != first.currency:
            cause = f"{other.scenario.currency} cannot be compared with {first.currency}"
            raise InputError(other.document.fault("currency", cause, "State all money in one currency"))
    return label, {name: other.scenario for name, other in others}
