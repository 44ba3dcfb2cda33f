"""Say whether an answer is right, without giving the answer away."""

import math
from dataclasses import dataclass
from numbers import Real

from refill.coursework.answers import ANSWERS
from refill.model.checks import InputError


@dataclass(frozen=True)
class Verdict:
    """True if the answer is right. Shows as a sentence."""

    right: bool
    message: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.message


def check(exercise: str, answer: object = None) -> Verdict:
    """Mark a numerical answer, and name the slip if it is a usual one.

    Args:
        exercise: Its number, such as "3.2".
        answer: A number, to the precision that the exercise asks for or better.

    Example:
        >>> check("1.1", 849)
        Not yet. The average stock is half a lot: did you lose a factor of 2?
    """
    if str(exercise) not in ANSWERS:
        raise InputError(
            f"Exercise {exercise!r} has no self-check: these do: {', '.join(ANSWERS)}."
        )
    if answer is None or answer is ...:
        return Verdict(False, "Not answered yet: put your number in place of the dots.")
    if getattr(answer, "size", None) == 1:
        answer = answer.item()  # type: ignore[attr-defined]
    if isinstance(answer, bool) or not isinstance(answer, Real) or not math.isfinite(answer):
        return Verdict(False, "Give one finite number, without quotes, commas or units.")
    key, given = ANSWERS[str(exercise)](), float(answer)
    if abs(given - key.value) <= key.tolerance:
        return Verdict(True, "Right.")
    slips = dict(key.slips)
    if key.value < 1:
        slips["Give a fraction, not a percentage."] = 100 * key.value
    for hint, slip in slips.items():
        if math.isclose(given, slip, abs_tol=key.tolerance, rel_tol=key.tolerance / key.value):
            return Verdict(False, f"Not yet. {hint}")
    return Verdict(False, "Not yet. Check your units, and keep more digits on the way.")
