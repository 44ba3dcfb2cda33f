"""Break the model's arithmetic one operation at a time, and see whether the tests notice."""

import ast
import io
import multiprocessing
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from pathlib import Path

import pytest
from hypothesis import Phase, settings

ROOT = Path(__file__).parents[1]
MODULES = ("parameters", "cycle", "cost", "optimum")
TESTS = ("optimum", "ledger", "bad_input", "sweep", "simulation", "algebra", "figures")
OPPOSITE = {ast.Add: "-", ast.Sub: "+", ast.Mult: "/", ast.Div: "*", ast.Pow: "*"}
REVERSED = {ast.Lt: ">", ast.Gt: "<"}


def changes(node: ast.AST) -> Iterator[str]:
    """Wrong versions of an expression: a sign, a factor or a dropped term."""
    match node:
        case ast.BinOp(left, operator, right) if type(operator) in OPPOSITE:
            first, second = ast.unparse(left), ast.unparse(right)
            yield from (f"({first}) {OPPOSITE[type(operator)]} ({second})", first, second)
        case ast.UnaryOp(ast.USub(), operand) if not isinstance(operand, ast.Constant):
            yield ast.unparse(operand)
        case ast.Compare(left, [operator], [right]) if type(operator) in REVERSED:
            yield f"({ast.unparse(left)}) {REVERSED[type(operator)]} ({ast.unparse(right)})"
        case ast.Call(ast.Attribute(attr="sqrt" | "floor" | "fmax" | "maximum"), arguments):
            yield from map(ast.unparse, arguments)
    if isinstance(node, ast.BinOp):
        for side in (node.left, node.right):
            if isinstance(side, ast.Constant) and isinstance(side.value, int):
                wrong = ast.Constant(side.value + 1)
                sides = (wrong, node.right) if side is node.left else (node.left, wrong)
                yield ast.unparse(ast.BinOp(sides[0], node.op, sides[1]))


def mutants() -> Iterator[tuple[Path, str, str]]:
    for module in MODULES:
        path = Path("refill/model", f"{module}.py")
        tree = ast.parse((ROOT / path).read_text(encoding="utf-8"))
        for parent in list(ast.walk(tree)):
            for field, held in ast.iter_fields(parent):
                for index, node in enumerate(held if isinstance(held, list) else [held]):
                    for wrong in changes(node):
                        new = ast.parse(wrong, mode="eval").body
                        is_list = isinstance(held, list)
                        setattr(
                            parent,
                            field,
                            [*held[:index], new, *held[index + 1 :]] if is_list else new,
                        )
                        label = f"{path}:{node.lineno}: {ast.unparse(node)} -> {wrong}"
                        source = ast.unparse(tree)
                        setattr(parent, field, held)
                        yield path, source, label


def passes(mutant: tuple[Path, str, str]) -> bool:
    """In a new process, run the model's tests on a copy in which one file is replaced."""
    path, source, _ = mutant
    # One failing example is enough: do not spend time on making it small.
    settings.register_profile("mutants", phases=[Phase.generate], report_multiple_bugs=False)
    settings.load_profile("mutants")
    with tempfile.TemporaryDirectory() as folder, chdir(folder), redirect_stdout(io.StringIO()):
        for name in ("refill", "tests"):
            shutil.copytree(ROOT / name, name)
        shutil.copy(ROOT / "pyproject.toml", folder)
        path.write_text(source, encoding="utf-8")
        sys.path.insert(0, folder)
        options = ["-x", "--tb=no", "--assert=plain"]
        return not any(pytest.main([*options, f"tests/test_{name}.py"]) for name in TESTS)


if __name__ == "__main__":
    every = [mutant for mutant in mutants() if all(word in mutant[2] for word in sys.argv[1:])]
    unchanged = every[0][0], (ROOT / every[0][0]).read_text(encoding="utf-8"), ""
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["hypothesis", "matplotlib.pyplot", "pandas", "pytest"])
    missed = 0
    with processes.Pool(maxtasksperchild=1) as pool:
        if not pool.apply(passes, [unchanged]):
            sys.exit("The tests fail on the unchanged model.")
        for mutant, survived in zip(every, pool.imap(passes, every)):
            print("MISSED" if survived else "caught", mutant[2], flush=True)
            missed += survived
    print(f"{len(every) - missed} of {len(every)} caught")
    sys.exit(missed > 0)
