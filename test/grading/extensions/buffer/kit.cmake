# The models stay in the harness's own unit. Optimising them would delay the first verdict.
include(test/grading/scripts/kit.cmake)
