"""What is given: the kiln, its surroundings and the jacket's materials."""

from dataclasses import dataclass

from cellmodel.jacket.presets import Preset
from cellmodel.jacket.shell import ShellProfile
from cellmodel.physics import ATMOSPHERE


@dataclass(frozen=True)
class Ambient:
    temperature: float
    wind: float = 0.0
    pressure: float = ATMOSPHERE


@dataclass(frozen=True)
class Kiln:
    diameter: float
    emissivity: float
    shell: ShellProfile
    runout: float = 0.0
    shell_loss: float | None = None
    """Of the whole scanned shell, in W, where a heat balance gives it."""


@dataclass(frozen=True)
class LossFraction:
    """Insulation that lets this share of the shell's heat through."""

    fraction: float


@dataclass(frozen=True)
class Wool:
    """Mineral wool under aluminium cladding."""

    thickness: float


@dataclass(frozen=True)
class Problem:
    kiln: Kiln
    ambient: Ambient
    jacket_emissivity: float
    insulation: LossFraction | Wool
    fan_efficiency: float
    preset: Preset

    @property
    def wind(self) -> float:
        return self.ambient.wind if self.preset.wind else 0.0

    @property
    def loss_fraction(self) -> float:
        return self.insulation.fraction if isinstance(self.insulation, LossFraction) else 0.0
