"""A simulation that knows no cost formula. It shares only the parameters with the model."""

from refill.simulation.machine import simulate
from refill.simulation.result import Simulation

__all__ = ["Simulation", "simulate"]
