"""What a student might do to a copy so that it looks like their own work."""

import random
import re

from tuff_course.solution import Solution

_NOT_CODE = r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|^#[^\n]*'
_FLAGS = re.DOTALL | re.MULTILINE
# A name of a variable: one that ends in an underscore, or is neither a member nor called.
_VARIABLE = re.compile(rf"{_NOT_CODE}|(\b[a-z]\w*_\b|(?<![.>:\w])[a-z]\w*\b(?![(<]|::))", _FLAGS)
_DECLARED = re.compile(r"[\w>&*\]] ([a-z]\w*)(?= =| :|[;,){])")
_METHOD = re.compile(r"^\w[^\n;{}]*\w::\w+\([^;{}]*\{\n.*?^\}\n", _FLAGS)
_NEVER_A_VARIABLE = {"true", "false", "nullptr", "override", "const", "default", "delete", "tuff"}
_WORDS = "now check keep read the next row value state first until done again then each".split()


def renamed(solution: Solution, rng: random.Random) -> Solution:
    """Gives a new name to each variable, parameter and member."""
    code = re.sub(_NOT_CODE, "", "\n".join(solution.texts.values()), flags=_FLAGS)
    names = sorted(set(_DECLARED.findall(code)) - _NEVER_A_VARIABLE)
    new = {name: f"{rng.choice(_WORDS)}_{number}" for number, name in enumerate(names)}
    return Solution(
        {
            path: _VARIABLE.sub(lambda match: new.get(match[1], match[0]), text)
            for path, text in solution.texts.items()
        }
    )


def commented(solution: Solution, rng: random.Random) -> Solution:
    """Removes the comments, and writes a new one after about every third statement."""

    def comment(match: re.Match[str]) -> str:
        return match[0] + f"  // {' '.join(rng.choices(_WORDS, k=7))}\n" * (rng.random() < 0.3)

    bare = {path: re.sub("//.*", "", text) for path, text in solution.texts.items()}
    return Solution({path: re.sub(r";\n", comment, text) for path, text in bare.items()})


def reordered(solution: Solution) -> Solution:
    """Reverses the order of the methods in each file."""

    def reverse(text: str) -> str:
        methods: list[str] = _METHOD.findall(text)
        return _METHOD.sub(lambda _: methods.pop(), text)

    return Solution({path: reverse(text) for path, text in solution.texts.items()})


def padded(solution: Solution, rng: random.Random) -> Solution:
    """Adds a statement that does nothing after about every third statement of a function."""

    def pad(match: re.Match[str]) -> str:
        idle = f"  static_cast<void>({rng.randrange(1000)});\n"
        return match[0] + idle * (rng.random() < 0.3)

    def in_methods(text: str) -> str:
        return _METHOD.sub(lambda method: re.sub(r";\n", pad, method[0]), text)

    return Solution({path: in_methods(text) for path, text in solution.texts.items()})
