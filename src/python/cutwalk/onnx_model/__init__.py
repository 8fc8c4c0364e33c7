"""Reads an ONNX model, and learns its sizes by inference or by a run."""
