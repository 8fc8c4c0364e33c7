import json

import pytest

import cutwalk
from support import Dot, run, totals, write

torch = pytest.importorskip("torch")
nn = torch.nn


class Net(nn.Module):
    def __init__(self):
        super().__init__()
        self.first = nn.Linear(200, 300)
        self.norm = nn.BatchNorm1d(300)
        self.rest = nn.Sequential(nn.ReLU(inplace=True), nn.Dropout(), nn.Linear(300, 300),
                                  nn.Dropout(), nn.Linear(300, 300))

    def forward(self, batch):
        return self.rest(self.norm(self.first(batch)))


def train(batches=(4, 8, 16), make=lambda weights: [torch.optim.SGD(weights, 0.1, momentum=0.9)],
          set_to_none=True):
    torch.manual_seed(0)
    net = Net()
    optimizers = make(list(net.parameters()))
    for batch in batches:
        net.zero_grad(set_to_none=set_to_none)
        net(torch.randn(batch, 200)).square().mean().backward()
        for optimizer in optimizers:
            optimizer.step()
        if not optimizers:
            with torch.no_grad():
                for weight in net.parameters():
                    weight -= 0.1 * weight.grad
        with torch.no_grad():
            net.first(torch.ones(99, 200))
    return net


def recorded(work, *args, pick=None, **kwargs):
    with cutwalk.record("run.dot", pick=pick):
        work(*args, **kwargs)
    return Dot.read()


def batch_of(dot):
    [size] = [item.size for item in dot.items.values() if item.producer == "first/addmm"]
    return size / (300 * 4)


def test_the_second_step_is_recorded_whole_and_the_result_is_unchanged(capsys):
    with cutwalk.record("run.dot"):
        net = train()
    assert all(map(torch.equal, net.state_dict().values(), train().state_dict().values()))
    assert "training step 2" in capsys.readouterr().err
    dot = Dot.read()
    assert batch_of(dot) == 8
    assert {task.kind for task in dot.tasks.values()} == {"forward", "backward", "optimizer"}
    assert {task.kind for task in dot.tasks.values() if task.where == "rest.2"} == {
        "forward", "backward", "optimizer"}
    described = [(item.kind, item.size, item.keep, item.producer is None) for item in
                 (dot.items["first.weight" + end] for end in ("", ".grad", ".momentum_buffer"))]
    assert described == [("parameter", 240_000, True, True), ("gradient", 240_000, False, False),
                         ("optimizer state", 240_000, True, True)]


def test_the_best_order_updates_weights_early():
    recorded(train)
    best = json.loads(run("schedule", "run.dot", "--json").stdout)
    kinds = [Dot.read().tasks[name].kind for name in best["order"]]
    assert "backward" in kinds[kinds.index("optimizer"):]
    assert best["peak"] < totals("run.dot")["peak"] - 300_000


@pytest.mark.parametrize("make", [
    lambda weights: [torch.optim.Adam(weights[:2]), torch.optim.SGD(weights[2:], 0.1)],
    lambda weights: []])
@pytest.mark.parametrize("pick, batch", [(None, 8), (1, 4), (3, 16)])
def test_steps_are_told_apart_with_two_optimizers_or_none(make, pick, batch):
    dot = recorded(train, make=make, pick=pick)
    assert batch_of(dot) == batch
    for name in ("first.weight", "rest.4.bias"):
        assert dot.tasks[dot.items[name].readers[-1]].kind == "optimizer"
    assert not any("uniform" in name for name in dot.tasks)


def test_a_write_stays_between_earlier_and_later_readers():
    def work():
        shared = torch.ones(10)
        shared.sin()
        shared[:5].mul_(2)
        shared.cos()

    dot = recorded(work)
    assert "sin" in dot.ancestors("mul_") and "mul_" in dot.ancestors("cos")
    assert list(dot.tasks) == ["ones", "sin", "mul_", "cos"]


def test_hidden_dependencies_are_kept():
    def work():
        mean, variance = torch.zeros(3), torch.ones(3)
        nn.functional.batch_norm(torch.rand(4, 3), mean, variance, training=True)
        mean.neg()
        torch.full([2], torch.randn(1).item())

    dot = recorded(work)
    assert "native_batch_norm" in dot.ancestors("neg")
    assert "rand" in dot.ancestors("randn") and "randn" in dot.ancestors("full")
    assert "rand" not in dot.ancestors("zeros") | dot.ancestors("ones")


def test_an_address_that_is_used_again_is_another_item():
    def work():
        for _ in range(20):
            torch.ones(1000).sum()

    dot = recorded(work)
    assert [len(item.readers) for item in dot.items.values() if item.size == 4000] == [1] * 20


@pytest.mark.parametrize("mode", [torch.no_grad, torch.inference_mode, torch.enable_grad])
def test_of_several_passes_of_inference_the_largest_is_recorded(mode):
    def work():
        net = Net().eval()
        with mode():
            for batch in (2, 32, 4):
                net(torch.ones(batch, 200)).argmax(1)

    dot = recorded(work)
    assert [item.size for item in dot.items.values() if item.where == "first"
            and item.kind == "activation"] == [32 * 300 * 4]
    assert list(dot.tasks)[-1] == "argmax" and dot.items["first.weight"].keep
    assert "forward Linear" in {task.kind for task in dot.tasks.values()}


def test_what_no_order_can_help_is_said(capsys):
    recorded(train, make=lambda weights: [torch.optim.Adam(weights, foreach=True)],
             set_to_none=False)
    said = capsys.readouterr().err
    assert "foreach=False" in said and "set_to_none=True" in said
    layer = nn.TransformerEncoderLayer(16, 2, batch_first=True).eval()
    with torch.no_grad():
        recorded(layer, torch.ones(1, 4, 16))
    assert "fast path" in capsys.readouterr().err


def test_an_unchanged_script_is_recorded_and_its_replay_is_declined():
    script = write("s.py", """
        import torch
        net = torch.nn.Linear(8, 8)
        optimizer = torch.optim.AdamW(net.parameters())
        schedule = torch.optim.lr_scheduler.StepLR(optimizer, 1)
        for step in range(5):
            optimizer.zero_grad()
            for part in range(2):
                net(torch.ones(2, 8)).sum().backward()
            optimizer.step()
            schedule.step()
        print(step)
    """)
    done = run("record", "-o", "run.dot", script)
    assert done.stdout == "4\n" and "Warning" not in done.stderr
    assert sum(name.startswith("Linear/addmm") for name in Dot.read().tasks) == 2
    done = run("replay", "run.dot", script, status=1)
    assert "no replay for PyTorch" in done.stderr and "modelled" in done.stderr
    assert done.stdout == ""
