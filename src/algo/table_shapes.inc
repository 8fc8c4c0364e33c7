ALGORITHM(algorithm_file)
