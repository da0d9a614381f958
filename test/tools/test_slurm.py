"""The Slurm script, with an sbatch that takes notes and runs each job with a make that does too."""

import os
import subprocess

import pytest

from tiny import REPOSITORY
from tuff_course import files

SBATCH = """#!/bin/sh
printf '%s\\n' "$*" >> "$NOTES/jobs"
for option; do case $option in --wrap=*) job=${option#--wrap=} ;; esac; done
env -i PATH="$PATH" NOTES="$NOTES" SLURM_ARRAY_TASK_ID=2 sh -c "$job"
echo '7;cluster'
"""
MAKE = """#!/bin/sh
printf '%s\\n' "$@" >> "$NOTES/arguments"
"""


@pytest.fixture
def submit(tmp_path):
    script = (REPOSITORY / "build_support/slurm/grade_class.sh").read_text()
    for path, text in {"a/b/grade.sh": script, "bin/sbatch": SBATCH, "bin/make": MAKE}.items():
        files.write(tmp_path / path, text)
        (tmp_path / path).chmod(0o755)
    (download := tmp_path / "it's $(a) class").mkdir()
    path = f"{tmp_path}/bin:{os.environ['PATH']}"
    environment = {"PATH": path, "NOTES": tmp_path, "PLATFORM": "canvas"}
    return lambda *options: subprocess.run(
        [tmp_path / "a/b/grade.sh", download, "8", *options], env=environment, capture_output=True
    )


@pytest.mark.parametrize("options", [[], ["--mem=8G"], ["--mem", "8G"], ["--mem-per-cpu=1G"]])
def test_memory_is_asked_for_once(submit, tmp_path, options):
    assert submit(*options, "--mem-bind=none").returncode == 0
    for job in (jobs := (tmp_path / "jobs").read_text().splitlines()):
        assert ("--mem-per-cpu=2G" in job) == (not options) and " ".join(options) in job
    assert "--array=1-8" in jobs[0] and "--dependency=afterany:7" in jobs[1]


def test_the_settings_reach_the_jobs_without_the_environment(submit, tmp_path):
    assert submit("--export=NONE").returncode == 0
    settings = [f"SUBMISSIONS={tmp_path}/it's $(a) class", "PLATFORM=canvas"]
    expected = ["grade-class", *settings, "SHARD=2/8", "JOBS=1", "merge-class", *settings]
    assert (tmp_path / "arguments").read_text().splitlines() == expected
    assert b"sets --array itself" in submit("--array=1-2").stderr
