"""The fast physics, in SI units and kelvin. It reads no file and prints nothing."""
