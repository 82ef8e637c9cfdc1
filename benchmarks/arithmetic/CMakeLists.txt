add_suite(arithmetic
    main.cpp
    generate.cpp
    augur_left_recursive_descent.cpp
    augur_left_recursive_table.cpp
    augur_operators_descent.cpp
    augur_operators_table.cpp
    by_hand.cpp)
