#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image.
set -euo pipefail
cd /autograder/source
chmod 700 .  # Submissions run as another user.
sh build_support/packages.sh build test course grade
PYTHONPATH=build_support /usr/bin/python3 -m tuff_course.instructor gradescope-setup \
  --assignment=@ASSIGNMENT@
