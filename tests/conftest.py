import matplotlib
import pytest

import refill

matplotlib.use("agg")


@pytest.fixture
def example():
    return refill.paper.example()


@pytest.fixture
def plan(example):
    return refill.optimize(example)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")
