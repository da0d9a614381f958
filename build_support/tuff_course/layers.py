"""The layers of the engine. Each includes only the headers of those below it."""

from .layout import HEADER_ROOT

# From the bottom up. Layers that share a rank do not include each other.
_ORDER = """common sync storage recovery buffer type concurrency table,index catalog execution
            optimizer sql database shell"""
RANKS = {layer: rank for rank, peers in enumerate(_ORDER.split()) for layer in peers.split(",")}

# No graded test runs a higher layer, apart from the task under test.
HIGHEST_TESTED = "execution"
TESTED = [layer for layer in RANKS if RANKS[layer] <= RANKS[HIGHEST_TESTED]]

_OPTIMIZER = "execution/optimizer"  # The only layer that is not a folder of src/.


def layer_of(path: str) -> str:
    """`path` is within the project, or is spelt as in an #include."""
    path = path.removeprefix(HEADER_ROOT).removeprefix("src/")
    return "optimizer" if path.startswith(f"{_OPTIMIZER}/") else path.partition("/")[0]


def above(layer: str) -> list[str]:
    return [other for other in RANKS if RANKS[other] > RANKS[layer]]


def folder_of(layer: str) -> str:
    """Returns the folder that holds the layer's sources."""
    return f"src/{_OPTIMIZER if layer == 'optimizer' else layer}"
