add_suite(scaling main.cpp heap.cpp inputs.cpp augur_parse.cpp augur_parse_tree.cpp augur_validate.cpp)
target_link_libraries(scaling PRIVATE json_inputs)
