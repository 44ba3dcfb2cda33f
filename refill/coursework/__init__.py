"""For a class: self-checks for the exercises, and a problem for each student."""

from refill.coursework.answers import TILE_WORKS
from refill.coursework.assignment import assign
from refill.coursework.checking import check
from refill.coursework.problems import student_system

__all__ = ["TILE_WORKS", "assign", "check", "student_system"]
