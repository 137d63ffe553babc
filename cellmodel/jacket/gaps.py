"""The gaps, and the air flow, with which each segment takes its bare loss.

Each sweep of the cells is followed by a Newton step in the logarithms of the gaps and the flow. The derivatives are
estimates: they set the speed of convergence, not the answer.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cellmodel.errors import NotConverged
from cellmodel.jacket import network
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.problem import Problem
from cellmodel.physics import Array, air
from cellmodel.physics.friction import turbulent_share

NARROWEST_GAP = 0.002
"""The narrowest that sizing proposes, in m; the widest is the shell's radius."""

GAP_EXPONENT = 0.9
"""Heat transfer goes about as the gap to the minus this."""

_LONGEST_STEP = 0.5


@dataclass(frozen=True, eq=False)
class Trial:
    """The best gaps at one flow. One that sits at a bound of the search does not meet the design rule."""

    flows: Array
    gaps: Array
    state: network.State


@dataclass(frozen=True, eq=False)
class Slopes:
    """Each segment's heat beyond its target, and how it falls with ln(gap) and rises with ln(flow)."""

    excess: Array
    gap: Array
    flow: Array


class GapSearch:
    def __init__(self, problem: Problem, cells: Cells, targets: Array) -> None:
        self.problem, self.cells, self.targets = problem, cells, targets
        self.widest = problem.kiln.diameter / 2
        self.hottest = float(cells.shell_temperature.max())
        # No jacket works at either of these flows.
        self.least_flow = self._flow_heated_to(self.hottest, float(targets.sum())) / 4
        self.most_flow = self.least_flow * 1e4

    def at_flow(self, air_flow: float) -> Trial:
        return self._settle(air_flow, lambda trial, slopes: 0.0)

    def at_narrowest(self, gap: float) -> Trial:
        def flow_step(trial: Trial, slopes: Slopes) -> float:
            return float(np.max((slopes.gap * np.log(gap / trial.gaps) - slopes.excess) / slopes.flow))

        return self._settle(10 * self.least_flow, flow_step)

    def at_outlet(self, temperature: float) -> Trial:
        def flow_step(trial: Trial, slopes: Slopes) -> float:
            recovered = max(self.targets.sum() - trial.state.loss.sum(), 1e-3 * self.targets.sum())
            return float(np.log(self._flow_heated_to(temperature, recovered) / trial.flows.sum()))

        return self._settle(self._flow_heated_to(temperature, float(self.targets.sum())), flow_step)

    def _flow_heated_to(self, temperature: float, heat: float) -> float:
        return heat / float(air.enthalpy(temperature) - air.enthalpy(self.problem.ambient.temperature))

    def _settle(self, flow: float, flow_step: Callable[[Trial, Slopes], float]) -> Trial:
        # The unknowns are the gaps and, last, the flow. Their bounds lie beyond what is allowed, so that a gap
        # which is merely too narrow or too wide is still found.
        count, shell = len(self.targets), self.problem.kiln.diameter
        low = np.append(np.full(count, NARROWEST_GAP / 2), self.least_flow)
        high = np.append(np.full(count, 1.5 * self.widest), self.most_flow)
        unknowns = np.clip(np.append(np.full(count, shell / 100), flow), low, high)
        temperatures = network.first_guess(self.problem, self.cells)
        damping, last = np.ones(count + 1), np.zeros(count + 1)
        for _ in range(network.MAX_SWEEPS):
            gaps, flows = unknowns[:-1], np.full(2, unknowns[-1] / 2)
            trial = Trial(flows, gaps, network.sweep(self.problem, self.cells, shell + 2 * gaps, flows, temperatures))
            slopes = slopes_of(self.problem, self.cells, self.targets, trial.state)
            more = min(max(flow_step(trial, slopes), -_LONGEST_STEP), _LONGEST_STEP)
            more = min(max(more, np.log(low[-1] / unknowns[-1])), np.log(high[-1] / unknowns[-1]))
            step = np.append((slopes.excess + slopes.flow * more * damping[-1]) / slopes.gap, more)
            step = np.log(
                np.clip(unknowns * np.exp(np.clip(step, -_LONGEST_STEP, _LONGEST_STEP)), low, high) / unknowns
            )
            if trial.state.change < network.TOLERANCE and np.abs(step).max() < 1e-9:
                return trial
            swinging = step * last < -0.5 * last**2
            damping = np.where(swinging, damping / 2, np.minimum(1.2 * damping, 1.0))
            unknowns, last, temperatures = unknowns * np.exp(damping * step), step, trial.state.temperatures
        raise NotConverged(f"the jacket's gaps did not settle in {network.MAX_SWEEPS} sweeps")


def slopes_of(problem: Problem, cells: Cells, targets: Array, state: network.State) -> Slopes:
    heat, units = state.shell_heat, state.transfer_units
    passed = cells.upstream(units)
    at_exit = (passed + units)[cells.exit]
    effectiveness = -np.expm1(passed[cells.entry] - at_exit)

    def before(by_segment: Array) -> Array:
        by_cell = np.zeros_like(heat)
        by_cell[cells.exit] = by_segment
        return cells.upstream(by_cell)[cells.entry]

    # Once the segments upstream take their targets, this one gets cooler air and so takes more.
    excess = cells.sum_by_segment(heat) - targets
    excess = excess + effectiveness * before(excess)
    # Extra heat early in a segment warms the air, and only part of it is left at the segment's exit.
    kept = np.abs(heat) * np.exp(passed + units - at_exit[cells.segment]) / (1 + units / 2)
    # Heat transfer goes about as flow^0.8 if turbulent or flow^0.2 if laminar.
    exponent = 0.2 + 0.6 * turbulent_share(state.flow.reynolds) if problem.preset.marching else 0.8
    floor = 1e-4 * targets
    by_flow = cells.sum_by_segment(np.abs(heat) - (1 - exponent) * kept) + effectiveness * before(targets)
    return Slopes(excess, np.maximum(GAP_EXPONENT * cells.sum_by_segment(kept), floor), np.maximum(by_flow, floor))
