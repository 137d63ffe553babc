"""Results as tables on the terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from kilnheat.results import Result, Summary


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], *, numbers: bool = True) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(heading, justify="right" if numbers else "left")
    for row in rows:
        table.add_row(*row)
    # A fixed width, since a narrow terminal would have digits cut off.
    Console(markup=False, highlight=False, width=140).print(table)


def print_result(result: Result) -> None:
    by_side = " + ".join(f"{side.air_flow_kg_s:.3f}" for side in result.sides)
    print(f"Air flow            {result.air_flow_kg_s:.3f} kg/s ({by_side})")
    print(f"Outlet temperature  {result.outlet_temperature_c:.1f} °C")
    print(f"Heat recovered      {result.recovered_heat_kw:.1f} kW")
    print(f"Pressure drop       {result.pressure_drop_pa:.0f} Pa")
    print(f"Fan power           {result.fan_power_kw:.2f} kW")
    print(f"Least clearance     {result.least_clearance_m * 1e3:.1f} mm")
    print(f"Hood                at {result.hood_m:.3f} m, with a slot of {result.slot_width_m * 1e3:.0f} mm")
    if result.inputs["jacket"].get("eccentricity_m"):
        low, high = min(each.flux_low for each in result.segments), max(each.flux_high for each in result.segments)
        print(
            f"Off centre          the heat flux round the shell runs from {low:.0%} to {high:.0%} of a segment's mean"
        )
    if damper := result.damper:
        print(
            f"Damper              on the {damper.side} side: {damper.pressure_drop_pa:.1f} Pa, "
            f"loss coefficient {damper.loss_coefficient:.2f}"
        )
    print()
    columns = {
        "from\nm": "{0.start_m:.3f}",
        "to\nm": "{0.end_m:.3f}",
        "diameter\nm": "{0.diameter_m:.4f}",
        "shell\n°C": "{0.shell_temperature_c:.0f}",
        "jacket\n°C": "{0.jacket_temperature_c:.1f}",
        "air out\n°C": "{0.air_out_c:.1f}",
        "speed\nm/s": "{0.velocity_m_s:.1f}",
        "htc\nW/m²K": "{0.htc_w_m2k:.1f}",
        "heat\nkW": "{0.heat_kw:.1f}",
        "bare\nkW": "{0.bare_loss_kw:.1f}",
    }
    print_table(
        ["", *columns],
        (
            [str(number), *(form.format(segment) for form in columns.values())]
            for number, segment in enumerate(result.segments, start=1)
        ),
    )


def print_summary(summary: Summary) -> None:
    cfd = summary.cfd
    print_result(summary.design)
    if summary.rounds:
        worst = max(map(abs, summary.rounds[-1].heat_errors))
        print(f"\nThe design settled in round {len(summary.rounds)}, with each segment's heat within {worst:.2%}.")
    if summary.grid:
        print(f"\nThe grid convergence index of the shell heat is {summary.grid.shell_heat_kw.gci:.2%}.")
    print(
        f"\nCFD {'agrees' if cfd.agrees else 'does not agree'}: its air is up to {cfd.largest_air_difference_k:.1f} K "
        f"from the model's, and leaves at {cfd.outlet_temperature_c:.1f} °C for {cfd.pressure_drop_pa:.0f} Pa."
    )
