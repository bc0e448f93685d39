"""The one way to run a mixed-integer linear program: gaps, a firm time limit, a status and export."""

from optim.milp.export import check_export_path, export_model
from optim.milp.outcome import Outcome, Status, relative_gap
from optim.milp.program import Program
from optim.milp.solver import Solver

__all__ = ["Outcome", "Program", "Solver", "Status", "check_export_path", "export_model", "relative_gap"]
