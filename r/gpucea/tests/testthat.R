testthat::test_check("gpucea")
