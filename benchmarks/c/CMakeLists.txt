add_suite(c main.cpp "${PROJECT_SOURCE_DIR}/../examples/c/parser.cpp")
