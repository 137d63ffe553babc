"""The second opinion: filling an OpenFOAM case, running it, reading its fields and comparing them with the model."""
