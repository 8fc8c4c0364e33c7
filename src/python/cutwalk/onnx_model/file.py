"""Parses an ONNX file without its weights, which may be gigabytes that only a run needs."""

from __future__ import annotations

import mmap
from typing import IO, Any, Iterator, Union

import onnx
from google.protobuf.message import DecodeError

from ..messages import CutwalkError

Bytes = Union[bytes, mmap.mmap]
_LARGEST_KEPT = 16 * 1024  # A shorter field may hold a shape, and is taken as it is.
_TENSOR_DATA = {"float_data", "int32_data", "string_data", "int64_data", "raw_data", "double_data",
                "uint64_data"}
_VARINT, _DELIMITED, _FIXED_SIZES = 0, 2, {1: 8, 5: 4}  # protobuf's wire types


def damaged(what: str) -> CutwalkError:
    return CutwalkError(f"the ONNX model is damaged: {what}; export or download it again")


def _varint(data: Bytes, at: int, end: int) -> tuple[int, int]:
    value = 0
    for count, byte in enumerate(data[at:min(at + 10, end)]):
        value |= (byte & 0x7f) << 7 * count
        if byte < 0x80:
            return value, at + count + 1
    raise damaged(f"it is cut short or garbled at byte {at:,}")


def _as_varint(value: int) -> bytes:
    return bytes([value]) if value < 0x80 else bytes([value & 0x7f | 0x80]) + _as_varint(value >> 7)


def _without_weights(data: Bytes, at: int, end: int, descriptor: Any) -> Iterator[bytes]:
    """The fields of one message, in protobuf's encoding."""
    while at < end:
        start = at
        tag, body = _varint(data, at, end)
        if tag & 7 in _FIXED_SIZES:
            at = body + _FIXED_SIZES[tag & 7]
        elif tag & 7 == _VARINT:
            at = _varint(data, body, end)[1]
        elif tag & 7 == _DELIMITED:
            length, body = _varint(data, body, end)
            at = body + length
        else:
            raise damaged(f"it is garbled at byte {start:,}")
        if at > end:
            raise damaged(f"it is cut short, {at - end:,} bytes before the end of a part")
        field = descriptor.fields_by_number.get(tag >> 3)
        if at - start <= _LARGEST_KEPT or not field:
            yield data[start:at]
        elif field.message_type:
            inner = b"".join(_without_weights(data, body, at, field.message_type))
            yield _as_varint(tag) + _as_varint(len(inner)) + inner
        elif field.name not in _TENSOR_DATA:
            yield data[start:at]


def read_model(file: IO[bytes], with_weights: bool = False) -> Any:
    """Data in other files is never opened."""
    data: Bytes
    try:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except (OSError, ValueError):
        data = file.read()
    if data[:40].startswith(b"version https://git-lfs"):
        raise CutwalkError("this is only Git LFS's pointer to a model: run `git lfs pull`")
    model = onnx.ModelProto()
    try:
        light = b"".join(_without_weights(data, 0, len(data), model.DESCRIPTOR))
        model.ParseFromString(data[:] if with_weights else light)
    except (DecodeError, RecursionError, UnicodeDecodeError):
        raise damaged("the onnx package cannot parse it") from None
    if not model.HasField("graph"):
        raise damaged("it has no graph")
    if model.ir_version >= 3 and not model.opset_import:
        raise damaged("it names no set of operators, as happens when its end is cut off")
    return model
