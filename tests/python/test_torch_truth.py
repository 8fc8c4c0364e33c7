"""A recording of PyTorch has every dependency, and the sizes and labels of a plain run."""

import re

import numpy as np
import pytest

import cutwalk
from support import Dot, run, totals, write

torch = pytest.importorskip("torch")
nn = torch.nn
pytestmark = pytest.mark.filterwarnings("ignore")
needs_compiler = pytest.mark.skipif(not hasattr(torch, "cond"), reason="this PyTorch is too old")


def recorded(work, *args):
    with cutwalk.record("run.dot"):
        work(*args)
    return Dot.read()


@pytest.mark.parametrize("length", [
    lambda data: len(data[data > 0]), lambda data: len(data.long().bincount()),
    lambda data: len(data.repeat_interleave(data.long())), lambda data: int(data.tolist()[0]),
    lambda data: int(data.numpy()[0]), lambda data: len(data.to_sparse().values())])
def test_what_python_learns_from_the_data_comes_before_what_it_then_does(length):
    dot = recorded(lambda: torch.eye(length(torch.ones(6))))
    assert "ones" in dot.ancestors("eye")


def test_indexing_by_numbers_tells_python_nothing():
    dot = recorded(lambda: torch.eye(len(torch.ones(6)[torch.arange(3)])))
    assert not dot.ancestors("eye")


@pytest.mark.parametrize("convert, arguments", [
    ("to_sparse", ()), ("to_sparse_csr", ()), ("to_sparse_csc", ()), ("to_sparse_bsr", ((2, 2),)),
    ("to_mkldnn", ())])
def test_a_tensor_is_followed_through_every_layout(convert, arguments):
    try:
        getattr(torch.ones(2, 2), convert)(*arguments).to_dense()
    except RuntimeError:
        pytest.skip("this PyTorch lacks the layout")
    dot = recorded(lambda: getattr(torch.ones(40, 40), convert)(*arguments).to_dense().sin())
    assert "ones" in dot.ancestors("sin")
    assert sum(item.size >= 6400 for item in dot.items.values()) >= 3
    assert all(item.producer for item in dot.items.values())


@pytest.mark.skipif(not hasattr(torch, "jagged"), reason="this PyTorch is too old")
def test_a_jagged_tensor_is_its_values():
    def work():
        rows = torch.nested.nested_tensor_from_jagged(torch.ones(30, 8), torch.tensor([0, 9, 30]))
        rows.cos().values().sum()

    dot = recorded(work)
    assert {"ones", "cos"} <= dot.ancestors("sum") and dot.items["cos.out"].size == 960


@pytest.mark.parametrize("first_stays", [True, False])
def test_tensors_that_share_an_array_keep_their_order(first_stays):
    def work():
        array = np.zeros(100, "f4")
        first = torch.from_numpy(array[:60])
        first.add_(1)
        if not first_stays:
            del first
            torch.ones(1)
        torch.from_numpy(array[40:]).exp()

    dot = recorded(work)
    assert "add_" in dot.ancestors("exp")
    assert not first_stays or [item.size for item in dot.items.values()] == [400]


def test_an_operator_is_random_only_if_it_draws():
    def work(rate):
        for data in (torch.ones(1, 1, 4, 8), torch.zeros(1, 1, 4, 8)):
            nn.functional.rrelu(data - 2, training=rate > 0).neg()
            if hasattr(nn.functional, "scaled_dot_product_attention"):
                nn.functional.scaled_dot_product_attention(data, data, data, dropout_p=rate)

    dot = recorded(work, 0)
    assert not any({"ones", "zeros"} <= dot.ancestors(name) for name in dot.tasks)
    assert "ones" in recorded(work, 0.5).ancestors("neg-2")


def fit(update, net=None):
    net = net or nn.Sequential(*[nn.Linear(100, 100) for _ in range(4)])
    optimizer = torch.optim.SGD(net.parameters(), 0.01, foreach=False)

    def closure():
        optimizer.zero_grad(set_to_none=True)
        net(torch.ones(2, 100)).sum().backward()

    for _ in range(3):
        update(net, optimizer, closure)


def test_a_step_with_a_closure_is_the_step_without():
    def described(update):
        dot = recorded(fit, update)
        # PyTorch 1 makes zeros for its profiler as a step begins.
        return ([(task.name, task.kind) for task in dot.tasks.values() if task.name != "zeros"],
                [(item.name, item.kind, item.size, item.keep) for item in dot.items.values()])

    plain = described(lambda net, optimizer, closure: (closure(), optimizer.step()))
    assert described(lambda net, optimizer, closure: optimizer.step(closure)) == plain
    assert described(lambda net, optimizer, closure: optimizer.step(closure=closure)) == plain


def test_work_on_the_gradients_is_no_forward_pass_and_no_fault_of_the_optimizer(capsys):
    def update(net, optimizer, closure):
        closure()
        net[0].weight.grad.clamp_(-1, 1)
        nn.utils.clip_grad_norm_(net.parameters(), 1)
        optimizer.step()

    kinds = [task.kind for task in recorded(fit, update).tasks.values()]
    assert [kind for kind, before in zip(kinds, [None, *kinds]) if kind != before] == [
        "forward", "backward", "gradients", "clipping", "optimizer"]
    said = capsys.readouterr().err
    assert "clipping by the norm" in said and "foreach" not in said


def profiled_peak(step):
    """What PyTorch's own profiler sees in a plain run, above the level at the start."""
    with torch.profiler.profile(profile_memory=True) as profile:
        step()
    events = sorted((event for event in profile.profiler.kineto_results.events()
                     if event.name() == "[memory]"),
                    key=lambda event: getattr(event, "start_ns", None) and event.start_ns()
                    or event.start_us())
    return max(np.cumsum([event.nbytes() for event in events]))


@pytest.mark.parametrize("loss", [
    lambda weight, places: weight.gather(0, places), lambda weight, places: weight[places],
    lambda weight, places: weight.index_select(0, places),
    lambda weight, places: weight.topk(2)[0],
    lambda weight, places: weight[:3].sum() + weight[5:8].sum()])
def test_the_backward_pass_holds_what_it_holds_unwatched(loss):
    weight, places = torch.ones(50_000, requires_grad=True), torch.arange(5)

    def step():
        weight.grad = None
        loss(weight, places).sum().backward()

    plain = profiled_peak(step)
    recorded(lambda: [step(), step()])
    assert totals("run.dot")["peak"] - 200_000 == pytest.approx(plain, abs=5000)


def test_the_measured_peak_is_given_with_the_line_of_what_only_a_variable_holds(capsys):
    def work():
        small = torch.ones(1000)
        large = small.repeat(100)
        line = work.__code__.co_firstlineno + 2
        total = large.sum()
        total.repeat(50_000).sum()
        lines.append(line)

    lines = []
    recorded(work)
    said = capsys.readouterr().err
    assert "held 604 kB at their peak, as measured" in said and "has 404 kB" in said
    assert re.search(rf"only variables hold 404 kB .*: 400 kB made at \S+:{lines[0]},", said)
    recorded(lambda: torch.ones(1000).sin().cos().sum())
    assert "variables" not in capsys.readouterr().err


def test_quantizing_a_model_is_no_part_of_its_pass(capsys):
    if torch.backends.quantized.engine == "none":
        pytest.skip("this PyTorch cannot quantize")

    def work():
        net = torch.ao.quantization.quantize_dynamic(nn.Sequential(nn.Linear(16, 16)), {nn.Linear})
        net(torch.ones(2, 16))

    assert list(recorded(work).tasks) == ["ones", "0/linear_dynamic"]
    assert "packed weights" in capsys.readouterr().err


def test_a_script_on_meta_tensors_is_told_so():
    with pytest.raises(cutwalk.CutwalkError, match="meta device"):
        recorded(lambda: torch.ones(3, device="meta").sin())


@needs_compiler
def test_compiled_code_and_control_flow_are_recorded_as_the_eager_program():
    script = write("s.py", """
        import torch
        from torch._higher_order_ops.map import map as each_row
        scale = torch.full([4], 2.0)
        net = torch.compile(lambda x: x.sin() * scale, backend="eager", fullgraph=True)
        y = net(torch.ones(4))
        y = torch.cond(y.sum() > 0, lambda x: x.exp() * scale, lambda x: x.log(), [y])
        _, y = torch.while_loop(lambda i, x: i < 2, lambda i, x: (i + 1, x.sqrt()),
                                [torch.tensor(0), y])
        print(round(each_row(lambda row: row + 1, y).tanh().sum().item(), 2))
    """)
    done = run("record", "-o", "run.dot", script)
    assert done.stdout == "3.97\n" and "the eager program was recorded" in done.stderr
    assert all(line.startswith("cutwalk: ") for line in done.stderr.splitlines())
    dot = Dot.read()
    assert {"full", "sin", "gt", "exp", "sqrt", "sqrt-2"} <= dot.ancestors("tanh")
    assert "log" not in dot.tasks and "out of sight" in done.stderr
