include(test/grading/scripts/kit.cmake)
