import os
import sys
from pathlib import Path

import numpy as np
import onnx
import pytest
from onnx import TensorProto
from onnx.helper import make_node as node

from cutwalk import CutwalkError
from cutwalk.files import Output
from cutwalk.onnx_graph import record_model
from onnx_models import body, constant, doubling, loop_body, model, read, sizes, tensor
from support import Dot, run, totals, write


@pytest.fixture
def runtime():
    pytest.importorskip("onnxruntime")


def recorded(data, arrays=None, **dims):
    Path("m.onnx").write_bytes(data)
    if arrays:
        np.savez("in.npz", **arrays)
    record_model("m.onnx", Output("run.dot"), "in.npz" if arrays else None, dims)
    return Dot.read()


def picking():
    return model([node("NonZero", ["x"], ["at"], "find"), node("Flatten", ["at"], ["flat"], "view"),
                  node("Cast", ["flat"], ["y"], "cast", to=TensorProto.BFLOAT16)],
                 [tensor("x", ["n"])], ["y"])


def test_the_program_measures_sizes_that_depend_on_the_data(runtime):
    Path("m.onnx").write_bytes(picking())
    np.savez("in.npz", x=np.arange(100) % 4 == 0)
    done = run("record", "-o", "run.dot", "m.onnx", "--inputs", "in.npz")
    dot = Dot.read()
    assert list(dot.tasks) == ["find", "view", "cast"] and "made up" not in done.stderr
    assert sizes(dot) == {"x": 400, "at": 200, "y": 50}
    assert totals("run.dot")["peak"] == 600
    assert "no replay for ONNX" in run("replay", "run.dot", "m.onnx", status=1).stderr


def test_inputs_are_made_up_and_that_is_said(runtime, capsys):
    data = model([node("Squeeze", ["text_lengths"], ["end"]),
                  node("Range", ["zero", "end", "one"], ["places"]),
                  node("NonZero", ["attention_mask"], ["seen"])],
                 [tensor("attention_mask", ["batch", "tokens"], TensorProto.INT64),
                  tensor("text_lengths", ["batch"], TensorProto.INT64)], ["places", "seen"],
                 [constant("zero", 0), constant("one", 1)])
    dot = recorded(data, tokens=11)
    assert (sizes(dot)["places"], sizes(dot)["seen"]) == (88, 176)
    said = capsys.readouterr().err
    assert "made up: attention_mask [1, 11]" in said and "guessed: --dim batch=1\n" in said


def test_a_run_and_inference_agree_where_both_know(runtime):
    steady = loop_body([*doubling("state", "sum"), node("Neg", ["state"], ["next"])],
                       ["next", "sum"])
    branch = body(doubling("last", "big"), [], ["big"])
    data = model([node("Loop", ["rounds", "", "x"], ["last", "sums"], body=steady),
                  node("If", ["yes"], ["y"], then_branch=branch, else_branch=branch),
                  node("Scan", ["sums"], ["z"], num_scan_inputs=1,
                       body=body(doubling("row", "all"), [tensor("row")], ["all"]))],
                 [tensor("x", [10])], ["y", "z"], [constant("rounds", 3), constant("yes", True)])
    measured, inferred = recorded(data), read(data)[0]
    assert sizes(measured) == sizes(inferred) and sizes(measured)["z"] == 12
    assert ([task.scratch for task in measured.tasks.values()]
            == [task.scratch for task in inferred.tasks.values()] == [240, 236, 24])


def test_a_loop_whose_length_is_data_a_sequence_and_strings_are_measured(runtime):
    growing = loop_body([node("Concat", ["state", "x"], ["next"], axis=0)], ["next"])
    dot = recorded(model([node("Loop", ["rounds", "", "x"], ["long"], "loop", body=growing),
                          node("SplitToSequence", ["long"], ["parts"]),
                          node("Tile", ["words", "two"], ["more"])],
                         [tensor("x", [5]), tensor("rounds", [], TensorProto.INT64),
                          tensor("words", [2], TensorProto.STRING)], ["parts", "more"],
                         [constant("two", [2])]), {"rounds": 4, "words": ["abc", "de"]})
    assert [sizes(dot)[name] for name in ("long", "parts", "more")] == [100, 100, 10]
    assert dot.tasks["loop"].scratch == 80 and "unknown" not in Path("run.dot").read_text()


def test_weights_in_another_file_are_read_or_missed(runtime):
    whole = onnx.load_from_string(model([node("MatMul", ["x", "w"], ["y"])], [tensor("x", [2, 40])],
                                        ["y"], [constant("w", np.ones((40, 50), "f4"))]))
    os.mkdir("far")
    onnx.save(whole, "far/m.onnx", save_as_external_data=True, location="w.bin")
    record_model("far/m.onnx", Output("run.dot"), None, {})
    assert sizes(Dot.read()) == {"x": 320, "y": 400}
    os.remove("far/w.bin")
    with pytest.raises(CutwalkError, match="the weight w .* beside it"):
        record_model("far/m.onnx", Output("run.dot"), None, {})


@pytest.mark.parametrize("arrays, message", [
    ({"X": [1.0]}, "no such input: name the arrays x"),
    ({"x": [[1.0]]}, r"shape \[1, 1\] in in.npz, and the model takes \[n\]"),
    ({"x": ["a"]}, "the model takes float32"),
    ({"x": np.array([None])}, "cannot read in.npz"),
])
def test_arrays_that_do_not_fit_are_refused_with_the_cure(runtime, arrays, message):
    with pytest.raises(CutwalkError, match=message):
        recorded(picking(), arrays)
    assert not os.path.exists("run.dot")


def test_a_node_that_fails_is_named_with_the_cure(runtime):
    with pytest.raises(CutwalkError, match=r"run fold \(Reshape\).*give real ones with --inputs"):
        recorded(model([node("Reshape", ["x", "seven"], ["y"], "fold")], [tensor("x", ["n"])],
                       ["y"], [constant("seven", [7])]))
    with pytest.raises(CutwalkError, match="Magic.*newer onnxruntime"):
        recorded(model([node("Magic", ["x"], ["y"], domain="own")], [tensor("x", [1])], ["y"]))


def test_the_program_refuses_what_does_not_go_together():
    Path("m.onnx").write_bytes(picking())
    script = write("s.py", "")
    for words in (["m.onnx", "--pick", "1"], ["m.onnx", "more"], [script, "--dim", "n=1"],
                  [script, "--inputs", "in.npz"]):
        assert "ONNX model" in run("record", "-o", "run.dot", *words, status=2).stderr
    run("record", "-o", "m.onnx", "m.onnx", status=1)
    assert Path("m.onnx").read_bytes() == picking()
    os.chmod(write("bare", f'#!/bin/sh\nexec "{sys.executable}" -I -S "$@"\n'), 0o755)
    done = run("record", "-o", "run.dot", "m.onnx", status=1,
               environment={"CUTWALK_PYTHON": "./bare"})
    assert "needs onnx and onnxruntime" in done.stderr
