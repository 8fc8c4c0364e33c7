ALGORITHM(algorithm_anneal)
ALGORITHM(algorithm_auto)
