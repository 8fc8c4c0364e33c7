from cutwalk.graph import Graph, Item, Task
from cutwalk.times import steady_times


def steadied(*rows):
    """Each row has a task's kind, line, size of output and measured time."""
    graph = Graph([Task("", kind, where, measured=time) for kind, where, _, time in rows],
                  [Item("", row[2], step) for step, row in enumerate(rows)])
    steady_times(graph)
    assert [task.measured for task in graph.tasks] == [row[3] for row in rows]
    return [task.seconds for task in graph.tasks]


def test_an_outlier_takes_the_time_of_its_likes():
    assert steadied(*[("add", "a", 10**6 + time, time) for time in (2, 3, 90, 3, 1)]) == [3] * 5


def test_another_kind_or_size_keeps_its_time():
    assert steadied(("add", "a", 10**6, 1), ("sum", "a", 10**6, 5),
                    ("add", "a", 10**7, 9)) == [1, 5, 9]


def test_another_line_keeps_its_time_only_if_that_is_no_noise():
    def rows(line, *times):
        return [("lambda", line, 8, time) for time in times]

    assert steadied(*rows("a", 10, 10, 10, 10, 10, 10), *rows("b", 12, 13, 14), *rows("c", 99),
                    *rows("d", 50, 60, 70)) == [12] * 10 + [60] * 3


def test_a_task_that_never_ran_takes_the_time_of_its_kind_or_of_all():
    assert steadied(("add", "a", 8, 7), ("sum", "a", 8, 2), ("add", "a", 8, None),
                    ("new", "a", 8, None)) == [7, 2, 7, 2]
