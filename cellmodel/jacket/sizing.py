"""Diameters with which each segment takes what the bare shell loses there."""

import math
from collections.abc import Callable

import numpy as np

from cellmodel.errors import ImpossibleDesign, NotConverged, Quantity
from cellmodel.jacket import network
from cellmodel.jacket.bare import BareShell
from cellmodel.jacket.cells import Cells
from cellmodel.jacket.design import Design
from cellmodel.jacket.finish import finish
from cellmodel.jacket.gaps import NARROWEST_GAP, GapSearch, Trial
from cellmodel.jacket.geometry import Geometry
from cellmodel.jacket.layout import lay_out
from cellmodel.jacket.pressure import balancing_damper
from cellmodel.jacket.problem import Problem
from cellmodel.physics import ZERO_CELSIUS, air

_NO_FLOW = "no air flow gives that"


def size(problem: Problem, start: float, end: float, quantity: Quantity, value: float) -> Design:
    """The jacket from `start` to `end` that has the given minimum diameter, air flow or outlet temperature."""
    sizer = _Sizer(problem, start, end)
    cause = sizer.plain_fault(quantity, value)
    if cause is None:
        try:
            trial = sizer.meet(quantity, value)
        except NotConverged:
            low, high = sizer.workable(quantity)
            if low <= value <= high:
                raise
            raise ImpossibleDesign(quantity, _NO_FLOW, (low, high)) from None
        cause = sizer.starved(trial) or sizer.flooded(trial)
        if cause is None and math.isclose(sizer.measure(quantity, trial), value, rel_tol=1e-6):
            return sizer.design(trial)
    raise ImpossibleDesign(quantity, cause or _NO_FLOW, sizer.workable(quantity))


class _Sizer:
    """More air means wider gaps and cooler air, so each request fixes the flow, and one range of flows works."""

    def __init__(self, problem: Problem, start: float, end: float) -> None:
        self.problem, self.bare = problem, BareShell.of(problem)
        self.edges, self.hood = lay_out(self.bare, start, end)
        self.cells = cells = Cells.cut(problem, self.edges, self.hood)
        targets = cells.sum_by_segment(self.bare.per_metre(cells.shell_temperature) * cells.length)
        self.search = GapSearch(problem, cells, targets)

    def plain_fault(self, quantity: Quantity, value: float) -> str | None:
        """What is wrong with the request, where that needs no calculation."""
        kiln, ambient, hottest = self.problem.kiln, self.problem.ambient.temperature, self.search.hottest
        if quantity is Quantity.MIN_DIAMETER:
            if value <= kiln.diameter:
                return f"the shell is {kiln.diameter:g} m across, and the jacket must be wider"
            return self._too_narrow((value - kiln.diameter) / 2)
        if quantity is Quantity.OUTLET_TEMPERATURE and value >= hottest:
            return f"the air cannot get hotter than the shell, which reaches {hottest - ZERO_CELSIUS:.0f} °C"
        if quantity is Quantity.OUTLET_TEMPERATURE and value <= ambient:
            return f"the air already enters at {ambient - ZERO_CELSIUS:g} °C"
        if quantity is Quantity.AIR_FLOW and value <= self.search.least_flow:
            heat = self.search.targets.sum() / 1e3
            return f"that is too little air to carry {heat:.0f} kW without getting hotter than the shell"
        return None

    def measure(self, quantity: Quantity, trial: Trial) -> float:
        if quantity is Quantity.MIN_DIAMETER:
            return self.problem.kiln.diameter + 2 * float(trial.gaps.min())
        if quantity is Quantity.OUTLET_TEMPERATURE:
            return network.outlet_temperature(self.cells, trial.state, trial.flows)
        return float(trial.flows.sum())

    def meet(self, quantity: Quantity, value: float) -> Trial:
        if quantity is Quantity.MIN_DIAMETER:
            return self.search.at_narrowest((value - self.problem.kiln.diameter) / 2)
        if quantity is Quantity.OUTLET_TEMPERATURE:
            return self.search.at_outlet(value)
        return self.search.at_flow(value)

    def starved(self, trial: Trial) -> str | None:
        """Why this flow is too small, if it is."""
        temperatures, cells = trial.state.temperatures, self.cells
        taken = cells.sum_by_segment(trial.state.shell_heat) / self.search.targets
        overshoot = cells.sum_by_segment(network.overshoots(self.problem, trial.state).astype(float)) > 0
        short = np.flatnonzero((taken < 1 - 1e-6) | overshoot)
        if short.size:
            shell = cells.mean_by_segment(cells.shell_temperature)[short[0]] - ZERO_CELSIUS
            return (
                f"that leaves too little air to carry the heat: {self._stretch(short[0])} the air would be "
                f"too hot to take the bare loss of a shell at {shell:.0f} °C"
            )
        if np.any(trial.state.speed >= air.sound_speed(temperatures.air_mean)):
            return "the gap would be so narrow that the air reached the speed of sound"
        narrow = self._too_narrow(float(trial.gaps.min()))
        return narrow and f"that leaves too little air to carry the heat through a workable gap: {narrow}"

    def flooded(self, trial: Trial) -> str | None:
        """Why this flow is too large, if it is."""
        if trial.gaps.max() <= self.search.widest:
            return None
        where = self._stretch(int(trial.gaps.argmax()))
        return f"that is so much air that {where} the jacket would be over twice as wide as the shell"

    def workable(self, quantity: Quantity) -> tuple[float, float]:
        """The range of `quantity` in which a jacket exists."""
        least = self._last_without(self.starved, self.search.most_flow, self.search.least_flow)
        most = self._last_without(self.flooded, self.search.least_flow, self.search.most_flow)
        fault = self.starved(most) or self.flooded(least)
        if fault:
            raise ImpossibleDesign(Quantity.SPAN, f"no air flow suits all of that shell: at best, {fault}")
        ends = self.measure(quantity, least), self.measure(quantity, most)
        return min(ends), max(ends)

    def design(self, trial: Trial) -> Design:
        shell = self.problem.kiln.diameter
        geometry = Geometry(shell, tuple(self.edges.tolist()), tuple((shell + 2 * trial.gaps).tolist()), self.hood)
        damper = balancing_damper(self.problem, self.cells, trial.state)
        return finish(Design(self.problem, self.bare, geometry, trial.flows, damper, self.cells, trial.state))

    def _last_without(self, fault: Callable[[Trial], str | None], good: float, bad: float) -> Trial:
        """Bisect between two flows for the edge of a fault, and stay on its good side."""
        while abs(math.log(good / bad)) > 1e-3:
            middle = math.sqrt(good * bad)
            try:
                faulty = fault(self.search.at_flow(middle)) is not None
            except NotConverged:  # At the very edge a gap tends to zero, and the search crawls.
                faulty = True
            good, bad = (good, middle) if faulty else (middle, bad)
        return self.search.at_flow(good)

    def _too_narrow(self, gap: float) -> str | None:
        if gap <= self.problem.reach + 1e-9:
            return f"the narrowest gap would be {gap * 1e3:.1f} mm, inside {self.problem.reach_in_words}"
        if gap < NARROWEST_GAP - 1e-9:
            return f"the narrowest gap would be under {NARROWEST_GAP * 1e3:g} mm"
        return None

    def _stretch(self, segment: int) -> str:
        return f"from {self.edges[segment]:.2f} to {self.edges[segment + 1]:.2f} m"
