"""The places in a handout that several tools must agree on."""

MANIFEST = "build_support/manifest.json"
ORIGINAL_HEADERS = "build_support/original_headers.json"
HEADER_ROOT = "src/include/"
PAGES = ("ASSIGNMENT.md", "README.md")  # Those of the newest assignment are at the top.
MY_TESTS = "test/mine"
STAND_INS = "stand_ins"
RELEASED = f"{STAND_INS}/released"
SAVED_BY_UPDATE = "saved_by_update"
KIT_GLUE = "kit_glue"
