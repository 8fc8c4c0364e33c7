ALGORITHM(algorithm_anneal)
ALGORITHM(algorithm_ilp)
ALGORITHM(algorithm_auto)
