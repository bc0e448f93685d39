"""One run of the page: the what-if in hand, those that are kept, and the work under way.

All state is here, so a page that is loaded again shows the same. The browser sends only what was typed into
a known field, or which row was clicked. Each public method but `close` is one of its actions.
"""

import threading
from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from simcore.errors import InputError
from windkeep.browser import studies, verdicts
from windkeep.browser.farm import Changes, Farm
from windkeep.browser.form import described, form
from windkeep.browser.lane import Job, Lane
from windkeep.browser.news import News
from windkeep.browser.what_if import WhatIf

MOST_KEPT, LONGEST_NAME = 12, 60
Study = Literal["comparison", "levers", "search"]
_STUDIES = ("comparison", "levers", "search")


class Session:
    def __init__(self, farm: Farm) -> None:
        self.farm = farm
        """As it was served."""
        self.base = farm
        """With the number of simulations and the seed that the page has set."""
        self.kept: dict[str, Changes] = farm.variants
        self.news, self.lock = News(), threading.RLock()
        self.lanes = {part: Lane() for part in ("base", "answer", *_STUDIES)}
        self._what_if, self._query = WhatIf(farm), ""
        self._shared_changes: Changes = {}
        self._lost_by_task: dict[str, float] = {}
        self._base_has_run = threading.Event()
        with self.lock:
            idle = {part: self._begin(part, None) for part in ("answer", *_STUDIES)}
            self.news.publish(
                form=self._form(), kept=self._kept(), base=self._begin("base", self._run_base), **idle
            )

    def type(self, key: str, text: str) -> None:
        self._try(self._what_if.typing(key, text))

    def undo(self, key: str = "") -> None:
        """One change, or else all."""
        self._try(self._what_if.without(key) if key else self._what_if.loading("", {}))

    def find(self, text: str) -> None:
        self._query = text[:100]
        self.news.publish(form=self._form())

    def keep(self, name: str) -> None:
        name, changes = " ".join(name.split()), self._what_if.own_changes
        if not (changes and self._what_if.changed_farm):
            raise InputError(
                "correct the marked settings first" if self._what_if.messages else "change a setting first"
            )
        if not (0 < len(name) <= LONGEST_NAME and name.isprintable()):
            raise InputError(f"give it a name of 1 to {LONGEST_NAME} characters")
        if name in self.kept:
            raise InputError("a kept what-if has this name. Choose another, or remove that one first")
        if len(self.kept) >= MOST_KEPT + len(self.farm.variants):
            raise InputError(f"at most {MOST_KEPT} what-ifs can be kept. Download them, and remove some")
        self.kept = self.kept | {name: changes}
        self._what_if = self._what_if.loading(name, changes)
        self.news.publish(form=self._form(), kept=self._kept(), comparison=self._begin("comparison", None))

    def forget(self, name: str) -> None:
        self.kept = {each: changes for each, changes in self.kept.items() if each != name}
        self.news.publish(kept=self._kept(), comparison=self._begin("comparison", None))

    def load(self, source: Literal["kept", "levers", "search"], name: str) -> None:
        job = None if source == "kept" else self.lanes[source].job
        choices = self.kept if source == "kept" else job.choices if job else {}
        if name not in choices:
            raise InputError("this is no longer on the list")
        self._try(self._what_if.loading(name, choices[name]))

    def start(self, study: Study) -> None:
        if study == "comparison" and not self.kept:
            raise InputError("keep a what-if first")
        works = {
            "comparison": partial(verdicts.side_by_side, self.base, self.kept),
            "levers": partial(studies.levers, self.base),
            "search": partial(studies.search, self.base),
        }
        self.news.publish(**{study: self._begin(study, works[study])})

    def stop(self, study: Study) -> None:
        """A search ends with the best that it has found, unless it is stopped twice."""
        job = self.lanes[study].job
        if job and job.view["state"] == "working":
            if study == "search" and not job.is_stopping:
                job.is_stopping = True
                job.update(stopping=True)
            else:
                self.news.publish(**{study: self._begin(study, None) | {"state": "stopped"}})

    def close(self) -> None:
        self.news.close()
        self._base_has_run.set()
        for lane in self.lanes.values():
            lane.start(None)
        for lane in self.lanes.values():
            lane.wait(2)

    def _try(self, what_if: WhatIf) -> None:
        before, self._what_if, views = self._what_if, what_if, {}
        if what_if.changed_farm and what_if.shared_changes != self._shared_changes:
            self.base, self._shared_changes = (
                self.farm.changed(what_if.shared_changes),
                what_if.shared_changes,
            )
            views = {study: self._begin(study, None) for study in _STUDIES}
            views["base"] = self._begin("base", self._run_base)
        if not (what_if.changed_farm and what_if.own_changes):
            views["answer"] = self._begin("answer", None)
        elif what_if.changes != before.changes or not before.changed_farm:
            views["answer"] = self._begin("answer", partial(verdicts.answer, self.base, what_if.own_changes))
        self.news.publish(form=self._form(), **views)

    def _begin(self, part: str, work: Callable[[Job], None] | None) -> dict[str, Any]:
        """Cancels the part's work, and gives its first view. The caller publishes that before it unlocks."""

        def show(job: Job, view: dict[str, Any]) -> None:
            with self.lock:
                if not job.is_cancelled:
                    self.news.publish(**{part: view})

        def after_the_base(job: Job) -> None:
            """Which compiles the simulator, if that is needed."""
            if part != "base":
                self._base_has_run.wait()
            if work and not job.is_cancelled:
                work(job)

        view = {"state": "working" if work else "idle"}
        job = Job(after_the_base, show, view) if work else None
        if job and part in _STUDIES:
            job.give_way = self.lanes["answer"].let_it_start
        self.lanes[part].start(job)
        return view

    def _run_base(self, job: Job) -> None:
        try:
            lost_by_task = studies.as_it_is(self.base, job)
        finally:
            self._base_has_run.set()
        with self.lock:
            self._lost_by_task = self._lost_by_task or lost_by_task
            self.news.publish(form=self._form())

    def _form(self) -> dict[str, Any]:
        return form(self._what_if, self._query, self._lost_by_task)

    def _kept(self) -> dict[str, Any]:
        def changes(name: str) -> list[dict[str, str]]:
            try:
                return described(self._what_if.loading(name, self.kept[name]))
            except InputError:  # one of the file's own, whose fault the comparison reports
                return []

        return {"rows": [{"name": name, "changes": changes(name)} for name in self.kept]}
