import re
from collections import Counter

import numpy as np
import pytest
from chapters import CHAPTERS, text

from refill import InputError
from refill.coursework import check
from refill.coursework.answers import ANSWERS

HEADING = re.compile(r"### Exercise (\d+)\.(\d+): .* \((warm-up|core|hard)\)")
TEACHING = [name for name in CHAPTERS if re.match(r"# \d", CHAPTERS[name][0].source)]


@pytest.mark.parametrize("chapter", TEACHING)
def test_a_teaching_chapter_has_goals_and_solved_exercises(chapter):
    prose = text(chapter, "markdown")
    number, exercises = re.match(r"# (\d+)", prose)[1], HEADING.findall(prose)
    assert "\n> After this chapter you can" in CHAPTERS[chapter][0].source
    assert [(c, int(e)) for c, e, _ in exercises] == [
        (number, e + 1) for e in range(len(exercises))
    ]
    assert {level for *_, level in exercises} == {"warm-up", "core", "hard"}
    assert re.findall(r"<summary>Solution (.*)<", prose) == [f"{c}.{e}" for c, e, _ in exercises]
    for cell in CHAPTERS[chapter]:
        if cell.source.startswith("# Solution"):
            assert cell.metadata.tags == ["solution"] and cell.metadata.jupyter.source_hidden
            assert "assert" in cell.source and not cell.outputs


def test_each_self_check_is_offered_and_passed_by_its_solution():
    code = "\n".join(text(chapter, "code") for chapter in TEACHING)
    assert len(TEACHING) == 11
    assert Counter(re.findall(r'^check\("(.*)", \.\.\.\)', code, re.M)) == Counter(list(ANSWERS))
    assert set(re.findall(r'assert .*check\("(.*?)"', code)) == set(ANSWERS)


@pytest.mark.parametrize("exercise", ANSWERS)
def test_a_self_check_tells_right_from_each_slip(exercise):
    key = ANSWERS[exercise]()
    assert check(exercise, key.value + key.tolerance / 2)
    assert not check(exercise, key.value + (2 * key.tolerance or 0.4))
    for hint, slip in key.slips.items():
        verdict = check(exercise, slip)
        assert not verdict and hint in verdict.message


@pytest.mark.parametrize(
    "exercise, answer, message",
    [
        ("3.1", 0.068, "E[x]"),
        ("3.1", 0.051, "1 + α1"),
        ("5.2", 2, "nearest"),
        ("2.1", 14.3, "percentage"),
        ("2.1", ..., "Not answered"),
        ("2.1", "0.143", "without quotes"),
        ("2.1", np.nan, "finite"),
        ("1.1", (1, 200), "commas"),
    ],
)
def test_usual_slips(exercise, answer, message):
    assert message in repr(check(exercise, answer))


def test_an_exercise_in_words_has_no_self_check():
    with pytest.raises(InputError, match="no self-check"):
        check("2.3", 1)
