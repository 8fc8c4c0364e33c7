/* Reads an ONNX model, which the Python package turns into DOT with the help of `onnx`. */
#ifndef CUTWALK_IO_ONNX_ONNX_READ_H
#define CUTWALK_IO_ONNX_ONNX_READ_H

#include "io/file/graph_format.h"

extern const struct graph_format format_onnx;

#endif
