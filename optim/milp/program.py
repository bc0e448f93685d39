"""A linear program as arrays, which is how it travels to the solver's process."""

from dataclasses import dataclass
from typing import Any

import numpy as np

_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Program:
    """Optimize `cost @ x + offset` with `row_low <= matrix @ x <= row_high` and `low <= x <= high`."""

    cost: np.ndarray
    matrix: Any  # any SciPy sparse array
    row_low: np.ndarray
    row_high: np.ndarray
    low: np.ndarray
    high: np.ndarray
    integer: np.ndarray
    offset: float = 0.0
    maximise: bool = False

    def objective(self, values: np.ndarray) -> float:
        return float(self.cost @ values + self.offset)

    def admits(self, values: np.ndarray) -> bool:
        rows = self.matrix @ values
        slack = _TOLERANCE * (1 + abs(rows))
        return bool(
            np.all((self.row_low - slack <= rows) & (rows <= self.row_high + slack))
            and np.all((self.low - _TOLERANCE <= values) & (values <= self.high + _TOLERANCE))
            and np.all(abs(values - np.round(values))[self.integer] <= _TOLERANCE)
        )

    def packed(self) -> dict[str, Any]:
        """Plain arrays, so that the solver's process need not import SciPy."""
        rows = self.matrix.tocsr()
        packed = {**vars(self), "starts": rows.indptr, "columns": rows.indices, "entries": rows.data}
        del packed["matrix"]
        return packed


def compile_model(model: Any) -> tuple[Program, list[Any]] | None:
    """A Pyomo model's arrays and the variable behind each column; None if a constant row is false."""
    import pyomo.environ as pyo
    from pyomo.common.errors import InfeasibleConstraintException
    from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

    try:
        form = LinearStandardFormCompiler().write(
            model, format=StandardFormFormat.MIXED_STANDARD_FORM, set_sense=None
        )
    except InfeasibleConstraintException:
        return None
    (objective,) = form.objectives
    side = np.array([row.bound_type for row in form.rows])
    limit = np.array(form.rhs, dtype=float)
    bounds = np.array([variable.bounds for variable in form.columns], dtype=float).reshape(-1, 2)
    program = Program(
        cost=form.c.toarray()[0].astype(float),
        matrix=form.A,
        row_low=np.where(side <= 0, limit, -np.inf),
        row_high=np.where(side >= 0, limit, np.inf),
        low=np.where(np.isnan(bounds[:, 0]), -np.inf, bounds[:, 0]),
        high=np.where(np.isnan(bounds[:, 1]), np.inf, bounds[:, 1]),
        integer=np.array([not variable.is_continuous() for variable in form.columns], dtype=bool),
        offset=float(form.c_offset[0]),
        maximise=objective.sense == pyo.maximize,
    )
    return program, form.columns


def load_values(model: Any, columns: list[Any], values: np.ndarray) -> None:
    """Gives every variable a value. One that no row mentions takes the allowed value nearest to zero."""
    import pyomo.environ as pyo

    for variable, value in zip(columns, values.tolist(), strict=True):
        variable.set_value(value, skip_validation=True)
    for variable in model.component_data_objects(pyo.Var):
        if variable.value is None:
            variable.set_value(float(np.clip(0, variable.lb, variable.ub)), skip_validation=True)
