import pytest

import tiny
from tuff_course.instructor.course import Course


@pytest.fixture
def repository(tmp_path):
    """A tiny repository that the test may change."""
    return tiny.create_repository(tmp_path / "repository")


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    """The tiny course, shared so that its kit is compiled once. Its path has a space in it."""
    return Course.open(tiny.create_repository(tmp_path_factory.mktemp("a") / "my course"), "tiny")


@pytest.fixture
def term(tmp_path):
    """A tiny repository of two assignments that the test may change."""
    return tiny.create_term(tmp_path / "term")
