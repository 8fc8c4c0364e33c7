"""Gives a running dask job a better order: `cutwalk run`, `ordered` and `Plugin`.

    session    what `ordered` installs and takes back
    local      steers dask's threaded, multiprocessing and synchronous schedulers
    clients    gives each distributed Client the plugin, and fetches its report
    cluster    the plugin
    advice     decides whether a computation is worth a plan, and asks for it
    banker     holds tasks back under a cap
    probe      runs one task of each kind first, where sizes are unknown
    estimates  guesses sizes and times
    chunks     knows the sizes of arrays' chunks
    job        a computation as numbers, and what its tasks did
    account    what was ordered and held, and the run as a graph file
    planner    the child process that makes every order
    own_graph  `cutwalk.Graph`, for other runtimes
"""
